#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace transformfit {

enum class PointSet { Source, Target };

/// Columns whose names differ only in their axis, such as target_x and target_y.
struct CoordinateGroup {
  std::string stem; ///< what the names share; empty for plain x, y and z
  std::optional<PointSet> side;
  std::vector<std::size_t> columns; ///< x, y and, if there is one, z
  bool isRepeated = false;          ///< two columns claim the same axis

  /// Named as easting and northing, or the like.
  bool isCompass() const;
};

std::vector<CoordinateGroup> findCoordinateGroups(const std::vector<std::string_view>& names);

/// Such as "mm" or "[px]".
bool isUnit(std::string_view text);

/// The unit in a name such as "X (mm)" or "x_microns", in its short form; empty if there is none.
std::string unitOf(std::string_view name);

/// Such as "H", "RL" or "Ortho Height".
bool isHeightName(std::string_view name);

/// How surely a column of this name holds the points' names: 0 for not at all, and up to 3.
int labelLikelihood(std::string_view name);

} // namespace transformfit
