#pragma once

#include "core/models/Trajectory.h"

// A table with a row for each fit or pose, apart from where it is stored.
namespace transformfit {

struct FitRow;

struct FitTable {
  struct Column {
    std::string name;
    bool isText = false;
    std::vector<double> numbers{};
    std::vector<std::string> texts{}; ///< guarded, so that no spreadsheet computes them
  };

  std::vector<Column> columns;
  std::size_t rowCount = 0;
  std::vector<std::size_t> lines; ///< of the rows, if they are from a file

  static FitTable of(const std::vector<FitRow>& rows);

  /// Null if there is none.
  const Column* find(std::string_view name) const;

  /// A new one is NaN or empty in all rows.
  Column& findOrAdd(std::string_view name, bool isText = false);

  /// Fills the columns `M11` to `M44`, with NaN where there is no map.
  void setMaps(const std::vector<std::optional<Map>>& maps);

  /// Either table may have columns that the other lacks.
  void appendRows(const FitTable& more);
};

/// `M11` to `M44`, for an entry counted from 0 by rows.
std::string matrixColumnName(int entry);

} // namespace transformfit
