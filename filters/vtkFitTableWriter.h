#pragma once

#include "vtkTransformFitWriter.h"

namespace transformfit {
struct FitTable;
} // namespace transformfit

/// Writes a table of fits as CSV, or any fits as MeshLab's .aln, by the name of the file.
class TRANSFORMFITFILTERS_EXPORT vtkFitTableWriter : public vtkTransformFitWriter {
public:
  static vtkFitTableWriter* New();
  vtkTypeMacro(vtkFitTableWriter, vtkTransformFitWriter);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Whether a CSV file gets the rows of all time steps, with the column `Time`. Default: off.
  vtkSetMacro(WriteTimeSteps, bool);
  vtkGetMacro(WriteTimeSteps, bool);
  vtkBooleanMacro(WriteTimeSteps, bool);

protected:
  void Execute(transformfit::Run& run) override;

private:
  transformfit::FitTable CollectRows(transformfit::Run& run);

  bool WriteTimeSteps = false;
};
