#pragma once

#include "TransformFitFiltersModule.h"
#include "data/OutputMemory.h"

#include <vtkDataObjectAlgorithm.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <set>
#include <string>
#include <vector>

namespace transformfit {
struct Request;
struct Run;
} // namespace transformfit

/// What all of the plugin's filters, sources and readers share: their place in the pipeline, and
/// how they report. A subclass computes in `Execute` and throws if it cannot.
class TRANSFORMFITFILTERS_EXPORT vtkTransformFitAlgorithm : public vtkDataObjectAlgorithm {
public:
  vtkTypeMacro(vtkTransformFitAlgorithm, vtkDataObjectAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The summary and the warnings of the last run, or its error.
  const char* GetReport() const { return this->Report.c_str(); }

  /// The matrix of the last run, by rows: for each entry the name of its coefficient, which may be
  /// empty, and its exact value.
  vtkStringArray* GetMatrixCells();

  /// Called by a panel that shows the report. Warnings are then not logged, nor is an error that
  /// the panel offers a way out of.
  void NotePanel() { this->HasPanel = true; }
  void NoteHiddenPanel() { this->HasPanel = false; }

  vtkTransformFitAlgorithm(const vtkTransformFitAlgorithm&) = delete;
  void operator=(const vtkTransformFitAlgorithm&) = delete;

protected:
  vtkTransformFitAlgorithm() = default;
  ~vtkTransformFitAlgorithm() override = default;

  virtual void Execute(transformfit::Run& run) = 0;

  /// Of the last run.
  bool HasFailed() const { return this->Failed; }

  /// A chance to add to a run before `Execute`. It may throw too.
  virtual void Prepare(transformfit::Run& /*run*/, vtkInformationVector** /*inputVector*/) {}

  /// Updates the inputs and executes ahead of the pipeline, leaving the outputs and the report
  /// alone.
  void Rehearse(transformfit::Run& run, vtkInformationVector** inputVector,
                vtkInformationVector* outputVector);

  /// The time steps that the filter adds to those of its inputs.
  virtual std::vector<double> FindOwnTimeSteps(vtkInformationVector** /*inputVector*/) {
    return {};
  }

  /// Sets what each input is asked for, given what is asked of this filter.
  virtual void RequestInputs(const transformfit::Request& request,
                             vtkInformationVector** inputVector);

  /// Tells the outputs whether they are in LPS or RAS.
  virtual void PassCoordinateSystem(transformfit::Run& run) const;

  virtual const char* GetSecondInputName() const { return "Target"; }

  /// Whether that input counts for its points, and not just for its field data. It must then be a
  /// dataset, composite data, or a table, which stands for the points in its columns.
  virtual bool TakesPoints(int /*port*/) const { return true; }
  /// Whether the first input may hold both sides of the pairs.
  virtual bool TakesBothSides() const { return false; }
  virtual bool UsesPartialTargets() const { return false; }

  /// A VTK type id. `input` is null for a source, and an empty polydata in place of a table.
  virtual int GetOutputType(int port, vtkDataObject* input) const;

  /// For a property that names a point array; "None" or null for none. ParaView sends four numbers
  /// before the name. This bypasses `SetInputArrayToProcess`, which makes ParaView 5.11 convert
  /// cell arrays unasked and crash on a missing name.
  void SetArrayName(std::string& member, const char* name);

  // For a property that is a list of names.
  void AddName(std::set<std::string>& member, const char* name);
  void ClearNames(std::set<std::string>& member);

  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputVector,
                        vtkInformationVector* outputVector) override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputVector,
                         vtkInformationVector* outputVector) override;
  int RequestUpdateExtent(vtkInformation* request, vtkInformationVector** inputVector,
                          vtkInformationVector* outputVector) override;
  int RequestData(vtkInformation* request, vtkInformationVector** inputVector,
                  vtkInformationVector* outputVector) override;

private:
  /// Throws `Error` for an input whose type has no points to take.
  void CheckInputTypes(vtkInformationVector** inputVector);
  /// Returns the status.
  std::string Attempt(transformfit::Run& run, vtkInformationVector** inputVector);
  void Publish(transformfit::Run& run, const std::string& status);

  std::string Report;
  vtkNew<vtkStringArray> MatrixCells;
  bool HasPanel = false;
  bool Failed = false;
  transformfit::OutputMemory Memory;
};
