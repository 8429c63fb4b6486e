#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Bytes.h"
#include "io/text/Lines.h"

#include <map>

namespace transformfit {
namespace {

/// Such as "Markers { float[3] Coordinates2 } @2".
struct AmiraField {
  std::size_t bytesPerMarker = 0;
  std::optional<std::size_t> set; ///< from 0, if it holds coordinates
};

struct AmiraHeader {
  std::size_t markers = 0;
  std::size_t setCount = 0;
  std::string unit;
  std::map<std::string, AmiraField, std::less<>> fields; ///< by their "@2"
};

/// Leaves `lines` at the first section's mark.
AmiraHeader readAmiraHeader(Lines& lines) {
  AmiraHeader header;
  while (lines.nextFilled() && lines.text()[0] != '@') {
    const std::vector<std::string_view> words = splitWords(lines.text(), " \t{}[]=");
    if ((words.size() == 3 && words[0] == "define" && words[1] == "Markers") ||
        (words.size() == 2 && words[0] == "nMarkers")) {
      header.markers = countIn(words.back());
    } else if (words.size() == 2 && words[0] == "Coordinates") { // among the Units
      header.unit = unitOf("x " + lowerCase(splitWords(lines.text(), " \t\",").back()));
    } else if (words.size() >= 4 && words[0] == "Markers" && words.back()[0] == '@') {
      const std::size_t components = words.size() > 4 ? countIn(words[2]) : 1;
      const std::map<std::string_view, std::size_t> sizes{{"byte", 1}, {"short", 2}, {"double", 8}};
      AmiraField field{components * (sizes.count(words[1]) > 0 ? sizes.at(words[1]) : 4), {}};
      if (startsWith(words[words.size() - 2], "Coordinates") && components == 3 &&
          (words[1] == "float" || words[1] == "double")) {
        field.set = header.setCount++;
      }
      header.fields.emplace(words.back(), field);
    }
  }
  if (header.setCount == 0) {
    throw errorAt(1,
                  "this is a file of Amira or Avizo, but no landmark set. Open its landmarks, or "
                  "export its points as CSV.");
  }
  return header;
}

void readAmiraText(Lines& lines, const AmiraHeader& header, std::vector<Landmarks>& sets) {
  Landmarks* current = nullptr;
  for (bool hasLine = startsWith(lines.text(), "@"); hasLine; hasLine = lines.nextFilled()) {
    const std::vector<std::string_view> words = splitWords(lines.text());
    if (words[0][0] == '@') {
      const auto field = header.fields.find(words[0]);
      const auto set = field == header.fields.end() ? std::nullopt : field->second.set;
      current = set ? &sets[*set] : nullptr;
    } else if (current && words[0][0] != '#') {
      current->add(pointOf(words, lines.number()), lines.number());
    }
  }
}

/// Each section is its mark on a line, and then the bytes.
void readAmiraBinary(std::string_view rest, std::size_t line, bool isBigEndian,
                     const AmiraHeader& header, std::vector<Landmarks>& sets) {
  while (startsWith(rest, "@")) {
    const std::size_t end = std::min(rest.find('\n'), rest.size() - 1);
    const auto field = header.fields.find(splitWords(rest.substr(0, end + 1), " \r\n")[0]);
    rest.remove_prefix(end + 1);
    if (field == header.fields.end() ||
        field->second.bytesPerMarker * header.markers > rest.size()) {
      return;
    }
    const auto& [size, set] = field->second;
    for (std::size_t i = 0; set && i < header.markers; ++i) {
      const auto valueOf = [&, width = size / 3](std::size_t axis) {
        return realOf(rest.substr((3 * i + axis) * width, width), isBigEndian);
      };
      sets[*set].add({valueOf(0), valueOf(1), valueOf(2)}, line);
    }
    rest.remove_prefix(size * header.markers);
    rest.remove_prefix(std::min(rest.find_first_not_of(" \r\n"), rest.size()));
  }
}

} // namespace

bool isAmira(std::string_view start) {
  const std::string_view line = firstLines(start, 1)[0];
  return (startsWith(line, "# AmiraMesh") || startsWith(line, "# HyperMesh") ||
          startsWith(line, "# Avizo")) &&
         (line.find("ASCII") != std::string_view::npos ||
          line.find("BINARY") != std::string_view::npos);
}

bool isBinaryAmira(std::string_view start) {
  return isAmira(start) && firstLines(start, 1)[0].find("BINARY") != std::string_view::npos;
}

Landmarks parseAmira(std::string_view text, const LandmarkOptions& options) {
  Lines lines(text);
  const AmiraHeader header = readAmiraHeader(lines);
  std::vector<Landmarks> sets(header.setCount);
  if (isBinaryAmira(text)) {
    const bool isLittle = firstLines(text, 1)[0].find("LITTLE") != std::string_view::npos;
    readAmiraBinary(text.substr(lines.text().data() - text.data()), lines.number(), !isLittle,
                    header, sets);
  } else {
    readAmiraText(lines, header, sets);
  }
  for (const Landmarks& set : sets) {
    if (set.points.size() != header.markers) {
      throw errorAt(lines.number(),
                    "the file announces " +
                        counted(static_cast<std::int64_t>(header.markers), "marker") +
                        ", but a set has " + std::to_string(set.points.size()) +
                        ". Check that it was saved whole.");
    }
  }
  const bool hasSides = sets.size() == 2 && !options.readsAllSpecimens;
  return chosenSpecimens(options, hasSides ? 1 : sets.size(), [&](std::size_t specimen) {
    const std::size_t asked = hasSides && options.pointSet == PointSet::Target ? 1 : specimen;
    Landmarks landmarks = std::move(sets[asked]);
    landmarks.description =
        "of Amira set " + std::to_string(asked + 1) + " of " + std::to_string(sets.size());
    landmarks.unit = header.unit;
    if (hasSides) {
      landmarks.addOtherSide(sets[1 - asked], options.pointSet);
      landmarks.sides = "Source is set 1 and Target is set 2";
    }
    return landmarks;
  });
}

} // namespace transformfit
