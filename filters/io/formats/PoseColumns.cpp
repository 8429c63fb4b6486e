#include "io/formats/PoseColumns.h"

#include "io/text/ColumnNames.h"
#include "io/text/Lines.h"
#include "io/text/SpreadsheetText.h"

#include <Eigen/Geometry>

#include <algorithm>
#include <unordered_map>
#include <utility>

namespace transformfit {
namespace {

constexpr auto noAxis = std::string_view::npos;

/// The place in "xyzw" of the letter that ends a name such as "qx" or "pose.orientation.x".
std::size_t axisAfter(const Words& words, std::string_view prefixes) {
  const std::string& last = words.back();
  const bool isAbbreviated = last.size() == 2 && isListed(last.substr(0, 1), prefixes);
  return isAbbreviated || (last.size() == 1 && hasListed(words, prefixes))
             ? std::string_view("xyzw").find(last.back())
             : noAxis;
}

template <typename Places>
bool areAllFound(const Places& places, std::size_t count) {
  return std::all_of(places.begin(), places.begin() + count,
                     [](const PoseColumns::Place& place) { return place.has_value(); });
}

std::vector<std::string> columnNamesOf(const FitTable& table) {
  std::vector<std::string> names(table.columns.size());
  std::transform(table.columns.begin(), table.columns.end(), names.begin(),
                 [](const FitTable::Column& column) { return column.name; });
  return names;
}

Error errorInRow(const FitTable& table, std::size_t row, const std::string& cause) {
  return table.lines.empty() ? Error("row " + std::to_string(row) + ": " + cause)
                             : errorAt(table.lines[row], cause);
}

/// Reads the map of a row. Throws `Error` without its place.
class MapReader {
public:
  explicit MapReader(const FitTable& table)
      : m_table(table), m_places(table), m_models(table.find("Model")) {
    if (!m_places.hasMatrix() && !areAllFound(m_places.position, 3)) {
      throw Error("there is a quaternion, but no position. Name its columns x, y and z.");
    }
    for (const std::size_t place : m_places.numbers()) {
      if (table.columns[place].isText) {
        throw Error("the column " + inQuotes(table.columns[place].name) +
                    " holds text. Give it a number in each row.");
      }
    }
  }

  std::optional<Map> operator()(std::size_t row) const {
    const Matrix4 matrix = m_places.hasMatrix() ? matrixAt(row) : poseAt(row);
    if (matrix.hasNaN()) {
      return std::nullopt;
    }
    const bool isFlat = m_models && m_models->isText && startsWith(m_models->texts[row], "2D ");
    const std::vector<int>& active = activeIndices(isFlat ? 2 : 3);
    return Map::fromMatrix(matrix(active, active));
  }

private:
  double valueAt(const PoseColumns::Place& place, std::size_t row, double fallback = 0) const {
    return place ? m_table.columns[*place].numbers[row] : fallback;
  }

  Matrix4 matrixAt(std::size_t row) const {
    EntryVector entries;
    for (int entry = 0; entry < 16; ++entry) {
      entries[entry] = valueAt(m_places.matrix[entry], row, entry == 15 ? 1 : 0);
    }
    return fromEntries(entries);
  }

  Matrix4 poseAt(std::size_t row) const {
    Eigen::Quaterniond turn;
    Matrix4 matrix = Matrix4::Identity();
    for (int axis = 0; axis < 4; ++axis) {
      turn.coeffs()[axis] = valueAt(m_places.quaternion[axis], row);
      matrix(axis, 3) = axis < 3 ? valueAt(m_places.position[axis], row) : 1;
    }
    constexpr double ofTwoDecimals = 0.02;
    if (std::abs(turn.norm() - 1) > ofTwoDecimals) {
      throw Error("the quaternion has a length of " + formatNumber(turn.norm(), 3) +
                  ", and a rotation's is 1. Check which columns hold it, or write NaN for a pose "
                  "that is missing.");
    }
    matrix.topLeftCorner<3, 3>() = turn.normalized().toRotationMatrix();
    return matrix;
  }

  const FitTable& m_table;
  PoseColumns m_places;
  const FitTable::Column* m_models;
};

void checkTimeOrder(double time, double before) {
  if (!std::isfinite(time)) {
    throw Error("the time is missing. Give every row one.");
  }
  if (time < before) {
    throw Error("the time goes backwards, from " + formatExactly(before) + " to " +
                formatExactly(time) +
                ". Sort the rows by time, or tell several things apart by a column Name.");
  }
}

} // namespace

PoseColumns::PoseColumns(const std::vector<std::string>& names) {
  Place frame;
  // Backwards, so that the first of two columns with one meaning wins.
  for (std::size_t place = names.size(); place-- > 0;) {
    const Words words = wordsOf(names[place]);
    if (words.empty()) {
      continue;
    }
    const std::string whole = joined(words, "");
    for (int entry = 0; entry < 16; ++entry) {
      matrix[entry] = names[place] == matrixColumnName(entry) ? place : matrix[entry];
    }
    const std::size_t ofTurn = axisAfter(words, "q quat quaternion orientation rot rotation");
    const std::size_t ofShift = words.size() == 1 && whole.size() == 1
                                    ? std::string_view("xyz").find(whole)
                                    : axisAfter(words, "p t pos position trans translation");
    if (ofTurn != noAxis) {
      quaternion[ofTurn] = place;
    } else if (ofShift < 3) {
      position[ofShift] = place;
    } else if (isListed(words[0], "time timestamp timestamps stamp seconds") ||
               isListed(whole, "t ts")) {
      time = place;
    } else if (isListed(whole, "frame step")) {
      frame = place;
    } else if (isListed(whole, "name body segment") || isSpecimenName(names[place])) {
      name = place;
    }
  }
  time = time ? time : frame;
}

PoseColumns::PoseColumns(const FitTable& table) : PoseColumns(columnNamesOf(table)) {}

bool PoseColumns::hasMatrix() const {
  return areAllFound(matrix, 12);
}

bool PoseColumns::hasQuaternion() const {
  return areAllFound(quaternion, 4);
}

std::vector<std::size_t> PoseColumns::numbers() const {
  std::vector<Place> wanted{time};
  if (hasMatrix()) {
    wanted.insert(wanted.end(), matrix.begin(), matrix.end());
  } else {
    wanted.insert(wanted.end(), position.begin(), position.end());
    wanted.insert(wanted.end(), quaternion.begin(), quaternion.end());
  }
  std::vector<std::size_t> places;
  for (const Place& place : wanted) {
    if (place) {
      places.push_back(*place);
    }
  }
  return places;
}

std::vector<std::optional<Map>> mapsOf(const FitTable& table) {
  const MapReader mapAt(table);
  std::vector<std::optional<Map>> maps;
  maps.reserve(table.rowCount);
  try {
    while (maps.size() < table.rowCount) {
      maps.push_back(mapAt(maps.size()));
    }
  } catch (const Error& error) {
    throw errorInRow(table, maps.size(), error.what());
  }
  return maps;
}

std::vector<Trajectory> trajectoriesOf(const FitTable& table) {
  const std::vector<std::optional<Map>> maps = mapsOf(table);
  const PoseColumns places(table);
  const FitTable::Column* names = places.name ? &table.columns[*places.name] : nullptr;
  const bool hasTimes = places.time || (!names && table.rowCount > 1);
  std::vector<Trajectory> trajectories;
  std::vector<double> latest;
  std::unordered_map<std::string, std::size_t> numbers;
  for (std::size_t row = 0; row < table.rowCount; ++row) {
    const std::string name = !names          ? ""
                             : names->isText ? withoutGuard(names->texts[row])
                                             : formatExactly(names->numbers[row]);
    const auto [entry, isNew] = numbers.emplace(name, trajectories.size());
    if (isNew) {
      trajectories.push_back({name, {}, {}});
      latest.push_back(-infinity);
    } else if (!hasTimes) {
      throw errorInRow(table, row,
                       "the name " + inQuotes(name) +
                           " is repeated. Give each row its own, or add a column Time.");
    }
    const double time =
        places.time ? table.columns[*places.time].numbers[row] : static_cast<double>(row);
    try {
      checkTimeOrder(time, std::exchange(latest[entry->second], time));
    } catch (const Error& error) {
      throw errorInRow(table, row, error.what());
    }
    if (const std::optional<Map>& map = maps[row]) {
      Trajectory& trajectory = trajectories[entry->second];
      trajectory.maps.push_back(*map);
      trajectory.times.insert(trajectory.times.end(), hasTimes ? 1 : 0, time);
    }
  }
  return trajectories;
}

std::vector<double> timesOf(const std::vector<Trajectory>& trajectories) {
  std::vector<double> times;
  for (const Trajectory& trajectory : trajectories) {
    times.insert(times.end(), trajectory.times.begin(), trajectory.times.end());
  }
  std::sort(times.begin(), times.end());
  times.erase(std::unique(times.begin(), times.end()), times.end());
  return times;
}

} // namespace transformfit
