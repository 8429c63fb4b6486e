#include "io/formats/Landmarks.h"

#include "core/base/Text.h"
#include "io/text/Lines.h"

namespace transformfit {
void Landmarks::add(const Vector3& point, std::size_t line) {
  if (!point.allFinite()) {
    m_missing.emplace_back(points.size(), line);
  }
  points.emplace_back(point.array().isFinite().select(point, notANumber));
}

Landmarks Landmarks::subset(const std::vector<std::size_t>& rows) const {
  const auto pick = [&rows](const auto& values, const auto& otherwise) {
    std::decay_t<decltype(values)> picked;
    for (std::size_t i = 0; i < rows.size() && !values.empty(); ++i) {
      picked.push_back(rows[i] == absent ? otherwise : values[rows[i]]);
    }
    return picked;
  };
  Landmarks part;
  part.points = pick(points, Vector3(Vector3::Constant(notANumber)));
  part.labels = pick(labels, std::string());
  part.timeOfPoint = pick(timeOfPoint, notANumber);
  for (const auto& [column, values] : attributes) {
    if (const auto* numbers = std::get_if<std::vector<double>>(&values)) {
      part.attributes.push_back({column, pick(*numbers, notANumber)});
    } else {
      part.attributes.push_back(
          {column, pick(std::get<std::vector<std::string>>(values), std::string())});
    }
  }
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const auto found =
        std::lower_bound(m_missing.begin(), m_missing.end(), std::pair(rows[i], std::size_t{0}));
    if (found != m_missing.end() && found->first == rows[i]) {
      part.m_missing.emplace_back(i, found->second);
    }
  }
  part.targetColumns = targetColumns;
  part.description = description;
  part.sides = sides;
  part.system = system;
  part.anatomicalSystem = anatomicalSystem;
  part.unit = unit;
  part.hasYFirst = hasYFirst;
  part.image = image;
  part.name = name;
  return part;
}

void Landmarks::settleMissing(bool keepsKnownCoordinates) {
  constexpr std::size_t mostListed = 10;
  std::vector<std::string> places;
  std::int64_t count = 0;
  bool hasLostSome = false;
  for (const auto& [index, line] : m_missing) {
    const bool hasRest = !points[index].array().isNaN().all();
    if (hasRest && keepsKnownCoordinates) {
      continue;
    }
    hasLostSome = hasLostSome || hasRest;
    points[index].setConstant(notANumber);
    if (++count <= static_cast<std::int64_t>(mostListed) + 1) {
      places.push_back(places.size() < mostListed ? "line " + std::to_string(line) : "...");
    }
  }
  if (count > 0) {
    warnings.push_back(joined(places, ", ") + ": " + counted(count, "missing point") +
                       ". Such a point is NaN and keeps its place, and a fit leaves it out." +
                       (hasLostSome ? " To keep its known coordinates, set MissingCoordinates to "
                                      "Use The Rest."
                                    : ""));
  }
}

void Landmarks::convert(CoordinateSystem from, CoordinateSystem to) {
  for (std::size_t i = 0; from != to && i < points.size(); ++i) {
    points[i].head<2>() = Eigen::Vector2d::Zero() - points[i].head<2>();
  }
  anatomicalSystem = to;
  system = nameOf(to) + (from != to ? std::string(", from the file's ") + nameOf(from) : "");
  description += std::string(", in ") + nameOf(to);
}

void Landmarks::addOtherSide(const Landmarks& other, PointSet asked) {
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<double> values;
    values.reserve(other.points.size());
    for (const Vector3& point : other.points) {
      values.push_back(point[axis]);
    }
    const std::string column =
        std::string(asked == PointSet::Source ? "target_" : "source_") + "xyz"[axis];
    attributes.push_back({column, std::move(values)});
    if (asked == PointSet::Source) {
      targetColumns.push_back(column);
    }
  }
}

std::string Landmarks::summary() const {
  return counted(static_cast<std::int64_t>(points.size()), "point") + " " + description +
         "\nAxis order " + (hasYFirst ? "y, x, z" : "x, y, z") + "; system " + system + "; unit " +
         (unit.empty() ? "not stated" : inQuotes(unit)) + (sides.empty() ? "" : "\n" + sides);
}

Vector3 withoutIdleZ(const Vector3& point, std::size_t coordinateCount) {
  const bool isBlank = coordinateCount == 2 && point.head<2>().array().isNaN().all();
  return isBlank ? Vector3::Constant(notANumber) : point;
}

Vector3 pointOf(const std::vector<std::string_view>& words, std::size_t line) {
  if (words.size() != 2 && words.size() != 3) {
    throw errorAt(line, "the point has " +
                            counted(static_cast<std::int64_t>(words.size()), "value") +
                            ". Give 2 or 3, separated by spaces.");
  }
  Vector3 point = Vector3::Zero();
  for (int axis = 0; axis < static_cast<int>(words.size()); ++axis) {
    point[axis] = isMissing(words[axis]) ? notANumber : requireNumber(words[axis], line);
  }
  return withoutIdleZ(point, words.size());
}

void checkCount(std::string_view announced, Landmarks& landmarks) {
  if (parseNumber(announced, DecimalMark::Point) != static_cast<double>(landmarks.points.size())) {
    landmarks.warnings.push_back("the file announces " + inQuotes(announced) + " points, but has " +
                                 std::to_string(landmarks.points.size()) +
                                 ". Check that it was saved whole.");
  }
}

Landmarks chosenSpecimens(const LandmarkOptions& options, std::size_t count,
                          const std::function<Landmarks(std::size_t)>& read) {
  const int specimen = options.readsAllSpecimens || options.specimen == -1 ? 0 : options.specimen;
  if (specimen < 0 || static_cast<std::size_t>(specimen) >= count) {
    throw Error("Specimen is " + std::to_string(specimen) + ", but the file has " +
                counted(static_cast<std::int64_t>(count), "specimen") + ". Set it from 0 to " +
                std::to_string(count - 1) + ".");
  }
  Landmarks first = read(specimen);
  first.isChosen = true;
  for (std::size_t next = 1; options.readsAllSpecimens && next < count; ++next) {
    first.further.push_back(read(next));
  }
  return first;
}

std::string describeSpecimen(std::size_t specimen, std::string_view name, std::size_t count) {
  return "of specimen " + std::to_string(specimen) +
         (name.empty() ? "" : " (" + inQuotes(name) + ")") + "; the file has " +
         std::to_string(count);
}

} // namespace transformfit
