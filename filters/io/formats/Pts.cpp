#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Lines.h"

namespace transformfit {

bool isBracedPts(std::string_view start) {
  const std::vector<std::string_view> lines = firstLines(start, 2);
  return startsWith(lines[0], "n_points") ||
         (startsWith(lines[0], "version") && startsWith(lines[1], "n_points"));
}

Landmarks parseBracedPts(std::string_view text, const LandmarkOptions& /*options*/) {
  Landmarks landmarks;
  std::string_view count;
  bool isInside = false;
  for (Lines lines(text); lines.nextFilled() && lines.text() != "}";) {
    if (isInside) {
      landmarks.add(pointOf(splitWords(lines.text()), lines.number()), lines.number());
    } else if (startsWith(lines.text(), "n_points")) {
      count = splitWords(lines.text(), " \t:{").back();
    }
    isInside = isInside || endsWith(lines.text(), "{");
  }
  checkCount(count, landmarks);
  landmarks.description = "of a list in braces";
  return landmarks;
}

bool isLandmarkEditorPts(std::string_view start) {
  const std::vector<std::string_view> lines = firstLines(start, 3);
  return startsWith(lines[0], "Version 1") && isNumber(lines[1]) &&
         splitWords(lines[2]).size() == 4;
}

Landmarks parseLandmarkEditorPts(std::string_view text, const LandmarkOptions& /*options*/) {
  constexpr double missingMark = 9999;
  Lines lines(text);
  lines.nextFilled();
  lines.nextFilled();
  const std::string_view count = lines.text();
  Landmarks landmarks;
  while (lines.nextFilled()) {
    const std::vector<std::string_view> words = splitWords(lines.text());
    if (words.size() != 4) {
      throw errorAt(lines.number(), "the row is not a name and three numbers. Correct it.");
    }
    const Vector3 point = pointOf({words.begin() + 1, words.end()}, lines.number());
    const bool isMarked = (point.array() == missingMark).any();
    landmarks.add(isMarked ? Vector3::Constant(notANumber) : point, lines.number());
    landmarks.labels.emplace_back(words[0]);
  }
  checkCount(count, landmarks);
  landmarks.description = "of Landmark Editor";
  return landmarks;
}

} // namespace transformfit
