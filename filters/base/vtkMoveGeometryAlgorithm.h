#pragma once

#include "data/moving/OutputSettings.h"
#include "vtkTransformFitAlgorithm.h"

#include <array>
#include <optional>

/// A filter whose first output is its first input, moved.
class TRANSFORMFITFILTERS_EXPORT vtkMoveGeometryAlgorithm : public vtkTransformFitAlgorithm {
public:
  vtkTypeMacro(vtkMoveGeometryAlgorithm, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Whether all vectors and tensors turn, or only the active ones. Default: on.
  void SetTransformAllInputVectors(bool turnsAll);
  bool GetTransformAllInputVectors() const { return this->Output.turnsAllArrays; }

  /// The arrays that keep their values. Default: none.
  void AddUnturnedArray(const char* name);
  void ClearUnturnedArrays();

  /// Roles in place of the guessed ones, one text at a time: name, role, name, and so on. Default:
  /// none.
  void AddArrayRoleText(const char* text);
  void ClearArrayRoles();

  /// 0 if vectors scale with the geometry, 1 if they keep their lengths. Default: 0.
  void SetVectorLengths(int lengths);
  int GetVectorLengths() const { return this->Output.keepsVectorLengths ? 1 : 0; }

  /// 0 double, 1 single, 2 the same as the input. Default: 0.
  void SetOutputPointsPrecision(int precision);
  int GetOutputPointsPrecision() const { return this->Output.precision; }

  /// What an image becomes: 0 structured grid, 1 oriented image, 2 resampled. Default: 0.
  void SetImageOutput(int images);
  int GetImageOutput() const { return this->Output.images; }

  /// For a resampled image: 0 linear, 1 nearest. Default: 0.
  void SetInterpolation(int interpolation);
  int GetInterpolation() const { return this->Output.interpolation; }

protected:
  int GetOutputType(int port, vtkDataObject* input) const override;
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputVector,
                         vtkInformationVector* outputVector) override;
  void Prepare(transformfit::Run& run, vtkInformationVector** inputVector) override;

  transformfit::OutputSettings Output;

private:
  template <typename Value>
  void Change(Value& setting, Value value);

  std::optional<std::array<int, 3>> AnnouncedSizes;
};
