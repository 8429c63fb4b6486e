#pragma once

#include "core/groups/FitRow.h"
#include "data/Run.h"
#include "io/formats/FitTable.h"

class vtkTable;

// The table of fits in the pipeline.
namespace transformfit {

/// Gives the run's last output the columns, and on the first rank their rows.
void fillFitTable(Run& run, const FitTable& table);

/// The one row of a single fit, with the run's warnings.
template <typename Result>
void fillFitTableWithOne(Run& run, const Result& result) {
  std::vector<FitRow> rows(1);
  rows[0].take(result);
  rows[0].warnings = run.warnings;
  fillFitTable(run, FitTable::of(rows));
}

/// This rank's rows, in all columns of one component.
FitTable fitTableOf(vtkTable& table);

/// Whether the data are a table whose rows, on this rank, hold matrices or poses.
bool holdsFitRows(vtkDataObject& data);

/// Those of the first rank whose table holds any, on every rank. Empty for other data, and for the
/// table of a single fit, whose field data say more. Throws `Error`, calling the input `role`.
std::vector<Trajectory> readTrajectories(Executor& executor, vtkDataObject& data,
                                         const std::string& role);

} // namespace transformfit
