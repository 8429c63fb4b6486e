#pragma once

#include "io/formats/TableLandmarks.h"

namespace transformfit {

/// Adds to named x and y what surveyors call the height and the point, or leaves a `doubt`.
void completeSurveyColumns(const Table& table, const CoordinateGroup& group,
                           std::vector<std::size_t>& columns, ColumnRoles& roles,
                           std::string& doubt);

/// The coordinates of a list in a stated order; none if it has too few numbers.
std::optional<std::vector<std::size_t>> surveyColumns(const Table& table, AxisOrder order,
                                                      ColumnRoles& roles);

/// For numbered points: whether they have descriptions, or the size of grid coordinates.
bool looksLikeSurvey(const Table& table, const std::vector<std::size_t>& columns);

} // namespace transformfit
