#pragma once

#include "io/formats/FitTable.h"

namespace transformfit {

/// Which columns of a table say where things are. The places count from 0.
struct PoseColumns {
  explicit PoseColumns(const std::vector<std::string>& names);
  explicit PoseColumns(const FitTable& table);

  using Place = std::optional<std::size_t>;
  Place name;
  Place time;
  std::array<Place, 16> matrix;
  std::array<Place, 3> position;
  std::array<Place, 4> quaternion; ///< x, y, z, w

  /// Its last row may be left out.
  bool hasMatrix() const;
  bool hasQuaternion() const;
  bool holdsPoses() const { return hasMatrix() || hasQuaternion(); }

  /// The places of the time and of the numbers that the maps are made of.
  std::vector<std::size_t> numbers() const;
};

/// For each row its map, or none if it has a NaN. Throws `Error`, naming the row.
std::vector<std::optional<Map>> mapsOf(const FitTable& table);

/// One for each name, in the order of the table. Rows with neither names nor times are at the times
/// 0, 1, 2 and so on. Throws `Error`, naming the row.
std::vector<Trajectory> trajectoriesOf(const FitTable& table);

/// The times of all, rising and each once.
std::vector<double> timesOf(const std::vector<Trajectory>& trajectories);

} // namespace transformfit
