#pragma once

#include "io/formats/LandmarkFormats.h"
#include "io/text/Table.h"

#include <functional>

namespace transformfit {

/// The part that each column of a table plays.
struct ColumnRoles {
  std::vector<std::size_t> coordinates;
  std::vector<std::size_t> partners; ///< the target's coordinates, if the source's are read
  std::optional<std::size_t> label;
  std::function<bool(std::size_t row)> isPlaced; ///< unset if every row is
};

/// The points and their label, with every other column as an attribute.
Landmarks landmarksOf(Table& table, const ColumnRoles& roles, const LandmarkOptions& options);

/// Whole numbers that count up by one from 0 or 1 or, if not `strictly`, that just never repeat.
bool isIndex(const Table& table, std::size_t column, bool strictly);

bool hasFractions(const Table& table, std::size_t column);

/// Their names, each in quotes.
std::string namesOf(const Table& table, const std::vector<std::size_t>& columns);

/// The column of this name, in any case.
std::optional<std::size_t> findColumn(const Table& table, std::string_view name);

} // namespace transformfit
