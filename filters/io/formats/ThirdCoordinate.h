#pragma once

#include "io/formats/TableLandmarks.h"

namespace transformfit {

/// The numeric columns that are in none of these groups, and whose names do not rule out a z.
std::vector<std::size_t> possibleThirdCoordinates(const Table& table,
                                                  const std::vector<CoordinateGroup>& groups);

/// Gives each group without a z the one of `candidates` whose name says that it is its z. Leaves
/// the rest in `candidates`, the likeliest first.
void takeThirdCoordinates(const Table& table, std::vector<CoordinateGroup>& groups,
                          std::vector<std::size_t>& candidates);

} // namespace transformfit
