#pragma once

#include "io/formats/Landmarks.h"
#include "io/text/Table.h"

namespace transformfit {

/// Ends a message: the table's columns, and how to choose among them.
std::string listColumns(const Table& table, bool isPipelineTable = false);

/// The entries of `CoordinateColumns`. "u, v" typed into a single one means two columns.
std::vector<std::string> wantedNames(const LandmarkOptions& options);

/// Throws `Error`, naming the line, unless these are two or three of its columns.
std::vector<std::size_t> chosenColumns(const Table& table, const std::vector<std::string>& names,
                                       std::size_t line);

/// The first of them, each in quotes.
std::string namesOfColumns(const Table& table);

/// Numbers count from 1.
std::optional<std::size_t> columnByNameOrNumber(const Table& table, const std::string& name);

} // namespace transformfit
