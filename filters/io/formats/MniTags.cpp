#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Tokens.h"

#include <array>

namespace transformfit {

bool isMniTags(std::string_view start) {
  return startsWith(firstLines(start, 1)[0], "MNI Tag Point File");
}

Landmarks parseMniTags(std::string_view text, const LandmarkOptions& options) {
  const std::vector<Token> tokens = mniTokens(text);
  constexpr std::size_t headerSize = 6; // Volumes = 1 ; Points =
  if (tokens.size() < headerSize || !tokens[0].is("Volumes") || !tokens[4].is("Points") ||
      !(tokens[2].is("1") || tokens[2].is("2"))) {
    throw errorAt(
        1, "an MNI tag file must name 1 or 2 Volumes and then its Points. Check that this is one.");
  }
  const std::size_t volumes = tokens[2].is("2") ? 2 : 1;
  std::array<Landmarks, 2> sides;
  std::vector<std::string> labels;
  auto row = tokens.begin() + headerSize;
  while (row != tokens.end() && !row->is(";")) {
    const std::size_t line = row->line;
    const auto end = std::find_if(
        row, tokens.end(), [&](const Token& token) { return token.line != line || token.is(";"); });
    // After the coordinates may come a weight and two ids, and then a label.
    const auto count = static_cast<std::size_t>(end - row);
    const std::size_t extras = count - 3 * volumes;
    if (count < 3 * volumes || extras == 2 || extras > 4) {
      throw errorAt(line, "the tag has " + counted(static_cast<std::int64_t>(count), "value") +
                              ". Give three numbers for each volume.");
    }
    for (std::size_t side = 0; side < volumes; ++side, row += 3) {
      sides.at(side).add(pointOf({row[0].text, row[1].text, row[2].text}, line), line);
    }
    labels.emplace_back(extras % 3 == 1 ? (end - 1)->text : "");
    row = end;
  }

  const std::size_t asked = volumes == 2 && options.pointSet == PointSet::Target ? 1 : 0;
  Landmarks landmarks = std::move(sides.at(asked));
  landmarks.labels = std::move(labels);
  landmarks.description =
      "of MNI tags, volume " + std::to_string(asked + 1) + " of " + std::to_string(volumes);
  landmarks.unit = "mm";
  landmarks.convert(CoordinateSystem::RAS, options.coordinateSystem);
  if (volumes == 2) {
    sides.at(1 - asked).convert(CoordinateSystem::RAS, options.coordinateSystem);
    landmarks.addOtherSide(sides.at(1 - asked), options.pointSet);
    landmarks.sides = "Source is volume 1 and Target is volume 2. MNI's own tools fit 2 onto 1: "
                      "their matrix is the inverse";
  }
  if (row == tokens.end()) {
    landmarks.warnings.emplace_back(
        "the tags do not end with a semicolon. Check that the file was saved whole.");
  }
  return landmarks;
}

} // namespace transformfit
