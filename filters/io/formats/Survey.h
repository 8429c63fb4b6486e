#pragma once

#include "io/formats/TableLandmarks.h"

namespace transformfit {

/// The coordinates of a list in a stated order; none if it has too few numbers.
std::optional<std::vector<std::size_t>> surveyColumns(const Table& table, AxisOrder order,
                                                      ColumnRoles& roles);

/// For named or numbered points: whether they have descriptions, or the size of grid coordinates.
bool looksLikeSurvey(const Table& table, const std::vector<std::size_t>& columns);

} // namespace transformfit
