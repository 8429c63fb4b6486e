#pragma once

#include "vtkEstimateMotionAlgorithm.h"

/// Aligns input 0 with input 1 when no pairs are known. The optional input 2 is a fit to start
/// from. Output 1 is the table of fits.
class TRANSFORMFITFILTERS_EXPORT vtkRegisterPointClouds : public vtkEstimateMotionAlgorithm {
public:
  static vtkRegisterPointClouds* New();
  vtkTypeMacro(vtkRegisterPointClouds, vtkEstimateMotionAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Whether each block is registered alone. Default: off.
  vtkSetMacro(FitEachBlock, bool);
  vtkGetMacro(FitEachBlock, bool);
  vtkBooleanMacro(FitEachBlock, bool);

  enum Starts { AutomaticStart, AsPlaced };
  /// Whether every pose is searched, or only the placement is refined. Default: `AutomaticStart`.
  vtkSetClampMacro(Start, int, AutomaticStart, AsPlaced);
  vtkGetMacro(Start, int);

  /// Beyond which points do not match, or 0 to estimate it. Default: 0.
  vtkSetMacro(MaximumDistance, double);
  vtkGetMacro(MaximumDistance, double);

  /// Whether the input may be mirrored, where that is clearly better. Default: off.
  vtkSetMacro(AllowMirror, bool);
  vtkGetMacro(AllowMirror, bool);
  vtkBooleanMacro(AllowMirror, bool);

  /// The factor by which the input is multiplied first, or 0 to find the units. Default: 0.
  vtkSetMacro(KnownScale, double);
  vtkGetMacro(KnownScale, double);

  /// For `ThinPlate`, the factor on the smoothing that the data ask for. Default: 1.
  vtkSetMacro(Stiffness, double);
  vtkGetMacro(Stiffness, double);

  /// A point array of the input, in which 0 leaves a point out. Default: none.
  void SetWeightArray(int, int, int, int, const char* name) {
    this->SetArrayName(this->WeightArray, name);
  }

  /// Whether the target's datums decide the pose, if it has any. Default: on.
  vtkSetMacro(UseDatums, bool);
  vtkGetMacro(UseDatums, bool);
  vtkBooleanMacro(UseDatums, bool);

  /// A cell or point array of the target: 1, 2 and 3 on its datums, and else 0. Default: "Auto",
  /// for that of `vtkMarkDatums`.
  void SetDatumArray(int, int, int, int, const char* name) {
    this->SetArrayName(this->DatumArray, name);
  }

protected:
  vtkRegisterPointClouds();
  bool TakesPoints(int port) const override { return port < 2; }
  void Execute(transformfit::Run& run) override;

private:
  bool FitEachBlock = false;
  int Start = AutomaticStart;
  double MaximumDistance = 0;
  bool AllowMirror = false;
  double KnownScale = 0;
  double Stiffness = 1;
  std::string WeightArray;
  bool UseDatums = true;
  std::string DatumArray = "Auto";
};
