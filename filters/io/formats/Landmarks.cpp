#include "io/formats/Landmarks.h"

#include "core/Text.h"
#include "io/text/Decode.h"
#include "io/text/Lines.h"

namespace transformfit {

void Landmarks::add(const Vector3& point, std::size_t line) {
  const bool isPresent = point.allFinite();
  points.push_back(isPresent ? point : Vector3::Constant(notANumber));
  if (!isPresent) {
    m_missingLines.push_back(line);
  }
}

void Landmarks::warnAboutMissing() {
  constexpr std::size_t mostListed = 10;
  std::vector<std::string> places;
  for (std::size_t i = 0; i < std::min(mostListed, m_missingLines.size()); ++i) {
    places.push_back("line " + std::to_string(m_missingLines[i]));
  }
  if (!places.empty()) {
    warnings.push_back(joined(places, ", ") + (m_missingLines.size() > mostListed ? ", ..." : "") +
                       ": " +
                       counted(static_cast<std::int64_t>(m_missingLines.size()), "missing point") +
                       ". Such a point is NaN and keeps its place, and a fit leaves it out.");
  }
}

void Landmarks::convert(CoordinateSystem from, CoordinateSystem to) {
  for (std::size_t i = 0; from != to && i < points.size(); ++i) {
    points[i].head<2>() = Eigen::Vector2d::Zero() - points[i].head<2>();
  }
  description += to == CoordinateSystem::LPS ? ", in LPS" : ", in RAS";
}

void checkSpecimen(int specimen, std::size_t count) {
  if (specimen < 0 || static_cast<std::size_t>(specimen) >= count) {
    throw Error("Specimen is " + std::to_string(specimen) + ", but the file has " +
                counted(static_cast<std::int64_t>(count), "specimen") + ". Set it from 0 to " +
                std::to_string(count - 1) + ".");
  }
}

bool isPointListXyz(std::string start) {
  try {
    std::string text = decodeText(std::move(start));
    text.resize(std::min(text.size(), text.rfind('\n'))); // The last line may be cut off.
    parseDelimitedText(text, {}, true);
    // A molecule has its number of atoms, a title, and then an element before each position.
    Lines lines(text);
    const bool hasCount = lines.nextFilled() && isNumber(lines.text()) && lines.next();
    return !(hasCount && lines.nextFilled() && !isNumber(splitWords(lines.text(), " \t,;").at(0)));
  } catch (const std::exception&) {
    return false;
  }
}

Landmarks parseLandmarks(std::string bytes, std::string_view fileName,
                         const LandmarkOptions& options) {
  const std::string text = decodeText(std::move(bytes));
  const std::string name = lowerCase(fileName);
  Landmarks landmarks;
  if (endsWith(name, ".json")) {
    landmarks = parseSlicerJson(text, options);
  } else if (endsWith(name, ".fcsv") || startsWith(text, "# Markups fiducial file")) {
    landmarks = parseSlicerFcsv(text, options);
  } else if (endsWith(name, ".points")) {
    landmarks = parseQgisPoints(text, options);
  } else if (endsWith(name, ".tps")) {
    landmarks = parseTps(text, options);
  } else if (endsWith(name, ".pp")) {
    landmarks = parsePickedPoints(text);
  } else {
    landmarks = parseDelimitedText(text, options, endsWith(name, ".xyz"));
  }
  if (landmarks.points.empty()) {
    throw errorAt(lineAt(text, text.size() - 1), "the file ends without a point. Check that it is "
                                                 "the right file, and that it was saved whole.");
  }
  const auto isBlank = [](const std::string& label) { return label.empty(); };
  if (std::all_of(landmarks.labels.begin(), landmarks.labels.end(), isBlank)) {
    landmarks.labels.clear();
  }
  return landmarks;
}

} // namespace transformfit
