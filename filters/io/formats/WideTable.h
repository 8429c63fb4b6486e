#pragma once

#include "io/formats/Landmarks.h"
#include "io/text/Table.h"

namespace transformfit {

/// The columns of one landmark, in a table that has a specimen or a time step in each row.
struct LandmarkColumns {
  std::string label;
  std::vector<std::size_t> coordinates;
};

/// Empty unless these are three or more landmarks. Numbered ones, such as x1, y1, x2, y2, speak for
/// themselves; named ones count only if the options ask for specimens or times.
std::vector<LandmarkColumns> landmarkColumnsOf(const Table& table,
                                               const std::vector<CoordinateGroup>& groups,
                                               const LandmarkOptions& options);

/// The points of all rows, each with its specimen or time.
Landmarks landmarksOfWideTable(Table& table, const std::vector<LandmarkColumns>& columns,
                               const LandmarkOptions& options);

} // namespace transformfit
