#pragma once

#include "vtkTransformFitAlgorithm.h"

namespace transformfit {
struct DisplacementField;
} // namespace transformfit

/// Splits a displacement into a rigid motion and the point array `Deformation`. Output 0 is the
/// undeformed input with that array, output 1 the motion's coefficients, and output 2 its table of
/// fits.
class TRANSFORMFITFILTERS_EXPORT vtkRemoveRigidMotion : public vtkTransformFitAlgorithm {
public:
  static vtkRemoveRigidMotion* New();
  vtkTypeMacro(vtkRemoveRigidMotion, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// A point array, or what the names of its components' arrays share. Default: "Auto", for the one
  /// that is called a displacement.
  void SetDisplacementArray(int, int, int, int, const char* name) {
    this->SetArrayName(this->DisplacementArray,
                       name && std::string(name) == "Auto" ? nullptr : name);
  }

  /// A point array, in which 0 leaves a point out of the fit. Default: none.
  void SetWeightArray(int, int, int, int, const char* name) {
    this->SetArrayName(this->WeightArray, name);
  }

  enum Answers { No, Yes, Auto };
  /// Whether the points include their displacement already. Default: `Auto`.
  vtkSetClampMacro(PointsAreDisplaced, int, No, Auto);
  vtkGetMacro(PointsAreDisplaced, int);

  /// 2, 3, or 0 for 2 if the points are flat and the displacement has no z. Default: 0.
  vtkSetMacro(Dimension, int);
  vtkGetMacro(Dimension, int);

protected:
  vtkRemoveRigidMotion();
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Prepare(transformfit::Run& run, vtkInformationVector** inputVector) override;
  void Execute(transformfit::Run& run) override;

private:
  /// How many times the points include the displacement. Says why in the run's notes.
  double FindAppliedFactor(transformfit::Run& run, const transformfit::DisplacementField& field,
                           const std::string& array);

  std::string DisplacementArray;
  std::string WeightArray;
  int PointsAreDisplaced = Auto;
  int Dimension = 0;
};
