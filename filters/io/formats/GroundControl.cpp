#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Lines.h"

#include <map>

// OpenDroneMap's gcp_list.txt: a projection, and then a row for each sighting of a ground point.
namespace transformfit {
namespace {

/// x, y and z on the ground, x and y in the image, the image, and perhaps a name.
bool isSighting(const std::vector<std::string_view>& words) {
  return words.size() >= 6 && std::none_of(words.begin(), words.begin() + 5, isText) &&
         isText(words[5]);
}

} // namespace

bool isGroundControl(std::string_view start) {
  Lines lines(start);
  const std::string projection = lines.nextUncommented("#") ? lowerCase(lines.text()) : "";
  const std::vector<std::string_view> words =
      lines.nextUncommented("#") ? splitWords(lines.text()) : std::vector<std::string_view>();
  if (!isSighting(words)) {
    return false;
  }
  // A projection may have any name. The photograph then tells the list from a table with a title.
  const bool hasPhotograph =
      isListed(lowerCase(words[5].substr(words[5].rfind('.') + 1)), "jpg jpeg tif tiff png dng");
  return projection.find("+proj") != std::string::npos || startsWith(projection, "epsg:") ||
         startsWith(projection, "wgs84") ||
         (hasPhotograph && splitWords(projection).size() < words.size() - 1);
}

Landmarks parseGroundControl(std::string_view text, const LandmarkOptions& options) {
  if (!options.coordinateColumns.empty()) {
    return parseTable(text, options, false);
  }
  Lines lines(text);
  lines.nextUncommented("#");
  Landmarks landmarks;
  landmarks.system = inQuotes(lines.text(), 200);
  std::map<std::string, std::size_t> known;
  std::vector<double> imageCounts;
  while (lines.nextUncommented("#")) {
    const std::vector<std::string_view> words = splitWords(lines.text());
    if (!isSighting(words)) {
      throw errorAt(lines.number(), "the row is not a ground point, a pixel and an image. Give "
                                    "x, y, z, the pixel's x and y, and the image's name.");
    }
    const Vector3 point = pointOf({words[0], words[1], words[2]}, lines.number());
    const std::string key =
        joined({formatExactly(point.x()), formatExactly(point.y()), formatExactly(point.z())}, " ");
    const auto [entry, isNew] = known.emplace(key, known.size());
    if (isNew) {
      landmarks.add(point, lines.number());
      landmarks.labels.emplace_back(words.size() > 6 ? words[6] : "");
      imageCounts.push_back(0);
    }
    ++imageCounts[entry->second];
  }
  landmarks.attributes = {{"images", std::move(imageCounts)}};
  landmarks.description = "on the ground, of OpenDroneMap";
  return landmarks;
}

} // namespace transformfit
