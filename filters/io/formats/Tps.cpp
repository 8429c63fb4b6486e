#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Lines.h"

#include <utility>

namespace transformfit {
namespace {

/// Rows with their lines.
using TpsRows = std::vector<std::pair<std::string_view, std::size_t>>;

struct Specimen {
  int dimension = 2;
  std::vector<Vector3> points;
  std::vector<std::size_t> lines;
  TpsRows curves; ///< and outlines
  std::string_view image;
  std::string_view scaleText; ///< read only for the specimen that is asked for
  std::size_t scaleLine = 0;
  std::string id;
};

std::size_t countOf(std::string_view value, std::size_t line) {
  const auto count = asCount(requireNumber(value, line), 1e15);
  if (!count) {
    throw errorAt(line, inQuotes(value) + " is not a number of points. Correct it.");
  }
  return *count;
}

/// Adds those that an LM or POINTS line announces.
void readRows(Lines& lines, std::size_t count, TpsRows& rows) {
  const std::size_t announced = lines.number();
  for (std::size_t row = 0; row < count; ++row) {
    if (!lines.nextFilled() || lines.text().find('=') != std::string_view::npos) {
      throw errorAt(lines.number(), "line " + std::to_string(announced) + " announces " +
                                        counted(static_cast<std::int64_t>(count), "point") +
                                        ", but they end after " + std::to_string(row) +
                                        ". Correct the count, or add the rows.");
    }
    rows.emplace_back(lines.text(), lines.number());
  }
}

void addPoints(const TpsRows& rows, Specimen& specimen) {
  for (const auto& [text, line] : rows) {
    const std::vector<std::string_view> words = splitWords(text);
    // Some programs write LM= before 3D points too.
    specimen.dimension = specimen.points.empty() && words.size() == 3 ? 3 : specimen.dimension;
    if (words.size() != static_cast<std::size_t>(specimen.dimension)) {
      throw errorAt(line, "the row has " +
                              counted(static_cast<std::int64_t>(words.size()), "value") +
                              " where the specimen has " + std::to_string(specimen.dimension) +
                              ". Give each of its rows as many, separated by spaces.");
    }
    specimen.points.push_back(pointOf(words, line));
    specimen.lines.push_back(line);
  }
}

std::vector<Specimen> readSpecimens(std::string_view text) {
  std::vector<Specimen> specimens;
  bool isInExtras = false; // Rows of numbers follow these keywords, too.
  for (Lines lines(text); lines.nextFilled();) {
    const std::string_view line = lines.text();
    const std::size_t equals = line.find('=');
    const bool hasKey = equals != std::string_view::npos;
    const std::string key = hasKey ? lowerCase(trimmed(line.substr(0, equals))) : "";
    const std::string_view value = trimmed(line.substr(equals + 1));
    if (key == "lm" || key == "lm3") {
      Specimen& specimen = specimens.emplace_back();
      specimen.dimension = key == "lm3" ? 3 : 2;
      const std::string_view count = value.substr(0, value.find_first_of(" \t"));
      specimen.id = trimmed(value.substr(count.size()));
      TpsRows rows;
      readRows(lines, countOf(count, lines.number()), rows);
      addPoints(rows, specimen);
    } else if (line[0] == '#' || (!hasKey && isInExtras)) {
      continue;
    } else if (specimens.empty() || !hasKey) {
      throw errorAt(lines.number(), inQuotes(line) + " belongs to no LM= or POINTS= line. Start " +
                                        "each specimen with LM= and its number of landmarks.");
    } else if (key == "points") {
      readRows(lines, countOf(value, lines.number()), specimens.back().curves);
    } else if (key == "scale") {
      specimens.back().scaleText = value;
      specimens.back().scaleLine = lines.number();
    } else if (key == "id") {
      specimens.back().id = value;
    } else if (key == "image") {
      specimens.back().image = value;
    }
    isInExtras = key == "radii" || key == "radiixy" || key == "chain" || key == "variables";
  }
  return specimens;
}

std::optional<double> scaleOf(const Specimen& specimen) {
  if (isMissing(specimen.scaleText)) {
    return std::nullopt;
  }
  const double scale = requireNumber(specimen.scaleText, specimen.scaleLine);
  if (!(scale > 0)) {
    throw errorAt(specimen.scaleLine, "SCALE must be positive. Correct it, or remove the line.");
  }
  return scale;
}

Landmarks landmarksOf(const Specimen& specimen, bool othersHaveScales) {
  Landmarks landmarks;
  landmarks.name = specimen.id.empty() ? specimen.image : specimen.id;
  const std::optional<double> scale = scaleOf(specimen);

  // tpsDig marks a missing landmark with -1 -1, which no pixel can be. Among other negative
  // coordinates it may be a real point.
  const auto isMarker = [&](const Vector3& point) {
    return (point.head(specimen.dimension).array() == -1).all();
  };
  const bool hasNegatives =
      std::any_of(specimen.points.begin(), specimen.points.end(), [&](const Vector3& point) {
        return !isMarker(point) && (point.array() < 0).any();
      });
  bool hasWarned = false;
  for (std::size_t i = 0; i < specimen.points.size(); ++i) {
    const bool isMarked = isMarker(specimen.points[i]);
    const double factor = isMarked && !hasNegatives ? notANumber : scale.value_or(1);
    landmarks.add(factor * specimen.points[i], specimen.lines[i]);
    if (isMarked && hasNegatives && !std::exchange(hasWarned, true)) {
      landmarks.warnings.push_back(
          atLine(specimen.lines[i], "-1 was read as a coordinate, since the specimen has "
                                    "other negative ones. Write NA if the point is missing."));
    }
  }
  if (!scale && othersHaveScales) {
    landmarks.warnings.emplace_back("this specimen has no SCALE although others do, so its units "
                                    "differ from theirs. Add its SCALE.");
  }
  return landmarks;
}

} // namespace

bool isTps(std::string_view start) {
  const std::string line = lowerCase(firstLines(start, 1)[0]);
  return startsWith(line, "lm=") || startsWith(line, "lm3=");
}

Landmarks parseTps(std::string_view text, const LandmarkOptions& options) {
  const std::vector<Specimen> specimens = readSpecimens(text);
  if (specimens.empty()) {
    return {};
  }
  const bool hasScales = std::any_of(specimens.begin(), specimens.end(),
                                     [](const Specimen& one) { return !isMissing(one.scaleText); });
  return chosenSpecimens(options, specimens.size(), [&](std::size_t index) {
    Specimen specimen = specimens[index];
    const bool takesCurves = options.includesCurves || specimen.points.empty();
    if (takesCurves) {
      addPoints(specimen.curves, specimen);
    }
    if (specimen.points.empty() && !options.readsAllSpecimens) {
      throw Error("specimen " + std::to_string(index) +
                  " has no landmarks. Set Specimen to another.");
    }
    Landmarks landmarks = landmarksOf(specimen, hasScales);
    landmarks.description = "of specimen " + std::to_string(index) +
                            (specimen.id.empty() ? "" : " (ID " + inQuotes(specimen.id) + ")") +
                            "; the file has " + std::to_string(specimens.size());
    if (!specimen.curves.empty()) {
      landmarks.description += "\n" +
                               counted(static_cast<std::int64_t>(specimen.curves.size()), "point") +
                               " of curves and outlines " +
                               (takesCurves ? "included" : "left out; IncludeCurves adds them");
    }
    return landmarks;
  });
}

} // namespace transformfit
