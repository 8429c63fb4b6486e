#pragma once

#include "TransformFitFiltersModule.h"

#include <vtkDataObjectAlgorithm.h>

#include <string>

namespace transformfit {
struct Run;
struct PairingSettings;
} // namespace transformfit

/// What all of the plugin's filters, sources and readers share: their place in the pipeline, and
/// how they report. A subclass computes in `Execute` and throws if it cannot.
class TRANSFORMFITFILTERS_EXPORT vtkTransformFitAlgorithm : public vtkDataObjectAlgorithm {
public:
  vtkTypeMacro(vtkTransformFitAlgorithm, vtkDataObjectAlgorithm);

  /// The summary and the warnings of the last run, or its error.
  const char* GetReport() const { return this->Report.c_str(); }

  /// Point arrays for the filters that pair points; "None" or null for none. ParaView sends four
  /// numbers before the name. These bypass `SetInputArrayToProcess`, which makes ParaView 5.11
  /// convert cell arrays unasked and crash on a missing name.
  void SetSourceIdArray(int, int, int, int, const char* name);
  void SetTargetIdArray(int, int, int, int, const char* name);
  void SetWeightArray(int, int, int, int, const char* name);

  vtkTransformFitAlgorithm(const vtkTransformFitAlgorithm&) = delete;
  void operator=(const vtkTransformFitAlgorithm&) = delete;

protected:
  vtkTransformFitAlgorithm() = default;
  ~vtkTransformFitAlgorithm() override = default;

  virtual void Execute(transformfit::Run& run) = 0;

  virtual const char* GetSecondInputName() const { return "Target"; }

  /// A VTK type id. `input` is null for a source.
  virtual int GetOutputType(int port, vtkDataObject* input) const;

  transformfit::PairingSettings GetPairingSettings() const;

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
  void Publish(transformfit::Run& run, const std::string& status);
  void SetArrayName(std::string& member, const char* name);

  std::string Report;
  std::string SourceIdArray;
  std::string TargetIdArray;
  std::string WeightArray;
};
