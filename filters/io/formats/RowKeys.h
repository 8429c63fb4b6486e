#pragma once

#include "io/formats/Landmarks.h"
#include "io/text/Table.h"

// The columns of a table that say which specimen and which time a row belongs to.
namespace transformfit {

/// `SpecimenColumn`; else those that are named like one, and repeat their values if `mustRepeat`.
std::vector<std::size_t> specimenColumnsOf(const Table& table, const LandmarkOptions& options,
                                           bool mustRepeat);

/// For each row, its cells in these columns.
std::vector<std::string> specimenNamesOf(const Table& table,
                                         const std::vector<std::size_t>& columns);

/// For each row; empty without a `TimeColumn`. Throws `Error` for a row that has no time.
std::vector<double> timesOf(const Table& table, const LandmarkOptions& options, Warnings& warnings);

} // namespace transformfit
