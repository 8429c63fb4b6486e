#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Tokens.h"

#include <map>

namespace transformfit {
namespace {

using Sections = std::map<std::string, std::vector<Token>>;

/// The lines under each [heading], without comments.
Sections sectionsOf(std::string_view text) {
  Sections sections;
  std::vector<Token>* current = &sections[""];
  for (Lines lines(text); lines.nextFilled();) {
    std::string_view line = lines.text();
    if (const std::size_t end = line.find(']'); line[0] == '[' && end != std::string_view::npos) {
      current = &sections[lowerCase(trimmed(line.substr(1, end - 1)))];
      line = trimmed(line.substr(end + 1));
    }
    if (!line.empty() && line[0] != '\'' && line[0] != '"') {
      current->push_back({line, lines.number()});
    }
  }
  return sections;
}

std::size_t announcedIn(Sections& sections, const std::string& heading) {
  const std::vector<Token>& lines = sections[heading];
  const std::size_t count = lines.empty() ? 0 : countIn(splitWords(lines[0].text)[0]);
  if (count == 0) {
    throw errorAt(lines.empty() ? 1 : lines[0].line,
                  "a Morphologika file needs a count under [" + heading + "]. Save it again.");
  }
  return count;
}

} // namespace

bool isMorphologika(std::string_view start) {
  const Sections sections = sectionsOf(start);
  return sections.count("individuals") > 0 && sections.count("landmarks") > 0;
}

Landmarks parseMorphologika(std::string_view text, const LandmarkOptions& options) {
  Sections sections = sectionsOf(text);
  const std::size_t specimens = announcedIn(sections, "individuals");
  const std::size_t count = announcedIn(sections, "landmarks");
  const std::size_t dimension = announcedIn(sections, "dimensions");

  std::vector<Token> values;
  for (const Token& row : sections["rawpoints"]) {
    for (const std::string_view word : splitWords(row.text.substr(0, row.text.find('\'')))) {
      values.push_back({word, row.line});
    }
  }
  if (values.size() % dimension != 0 || values.size() / dimension != specimens * count) {
    throw errorAt(values.empty() ? 1 : values.back().line,
                  "[rawpoints] has " + counted(static_cast<std::int64_t>(values.size()), "value") +
                      ", but the file announces " + std::to_string(specimens) + " times " +
                      std::to_string(count) + " points in " + std::to_string(dimension) +
                      "D. Check that it was saved whole.");
  }
  const std::vector<Token>& names = sections["names"];
  return chosenSpecimens(options, specimens, [&](std::size_t specimen) {
    Landmarks landmarks;
    for (std::size_t i = specimen * count; i < (specimen + 1) * count; ++i) {
      std::vector<std::string_view> words(dimension);
      for (std::size_t axis = 0; axis < dimension; ++axis) {
        words[axis] = values[i * dimension + axis].text;
      }
      const std::size_t line = values[i * dimension].line;
      const Vector3 point = pointOf(words, line);
      const bool isMarked = (point.head<2>().array() == 9999).all();
      landmarks.add(isMarked ? Vector3::Constant(notANumber) : point, line);
    }
    landmarks.name = names.size() == specimens ? names[specimen].text : "";
    landmarks.description = describeSpecimen(specimen, landmarks.name, specimens);
    return landmarks;
  });
}

} // namespace transformfit
