#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Lines.h"

namespace transformfit {
namespace {

Vector3 bracketed(const Lines& lines, const std::string& name) {
  const std::string key = name + " = [";
  const std::size_t start = lines.text().find(key);
  const std::size_t end = lines.text().find(']', start);
  if (end == std::string_view::npos) {
    throw errorAt(lines.number(), "the row has no whole " + name + ". Run transformix again.");
  }
  return pointOf(splitWords(lines.text().substr(start + key.size(), end - start - key.size())),
                 lines.number());
}

} // namespace

bool isElastixInput(std::string_view start) {
  const std::vector<std::string_view> lines = firstLines(start, 2);
  return (lines[0] == "point" || lines[0] == "index") &&
         lines[1].find_first_not_of("0123456789") == std::string_view::npos;
}

Landmarks parseElastixInput(std::string_view text, const LandmarkOptions& /*options*/) {
  Lines lines(text);
  lines.nextFilled();
  const bool areIndices = lines.text() == "index";
  lines.nextFilled();
  const std::string_view count = lines.text();
  Landmarks landmarks;
  while (lines.nextFilled()) {
    landmarks.add(pointOf(splitWords(lines.text()), lines.number()), lines.number());
  }
  checkCount(count, landmarks);
  landmarks.description = "for elastix";
  if (areIndices) {
    landmarks.unit = "px";
    landmarks.warnings.emplace_back("these are voxel indices, without the image's origin, spacing "
                                    "and direction. Save them as points to use them with meshes.");
  }
  return landmarks;
}

bool isElastixOutput(std::string_view start) {
  const std::string_view line = firstLines(start, 1)[0];
  return startsWith(line, "Point") && line.find("InputPoint = [") != std::string_view::npos;
}

Landmarks parseElastixOutput(std::string_view text, const LandmarkOptions& options) {
  const bool isSource = options.pointSet == PointSet::Source;
  const std::string own = isSource ? "InputPoint" : "OutputPoint";
  Landmarks landmarks;
  Landmarks other;
  for (Lines lines(text); lines.nextFilled();) {
    landmarks.add(bracketed(lines, own), lines.number());
    other.add(bracketed(lines, isSource ? "OutputPoint" : "InputPoint"), lines.number());
  }
  landmarks.addOtherSide(other, options.pointSet);
  landmarks.description = "of transformix, from " + own;
  return landmarks;
}

} // namespace transformfit
