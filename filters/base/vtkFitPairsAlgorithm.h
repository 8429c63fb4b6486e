#pragma once

#include "data/input/PairingSettings.h"
#include "vtkEstimateMotionAlgorithm.h"
#include "vtkPairingProperties.h"

#include <vtkNew.h>
#include <vtkStringArray.h>

namespace transformfit {
enum class Family;
struct FitOptions;
struct FitResult;
class Motion;
class Pairing;
enum class WarpKind;
struct WorstPairs;
} // namespace transformfit

/// A filter that fits a transformation or a warp to pairs of points. Output 0 is the moved data,
/// and output 1 the table of coefficients.
class TRANSFORMFITFILTERS_EXPORT vtkFitPairsAlgorithm : public vtkEstimateMotionAlgorithm {
public:
  vtkTypeMacro(vtkFitPairsAlgorithm, vtkEstimateMotionAlgorithm);

  enum Methods { LeastSquares, Robust };
  vtkSetClampMacro(Method, int, LeastSquares, Robust);
  vtkGetMacro(Method, int);

  vtkSetMacro(InlierThreshold, double);
  vtkGetMacro(InlierThreshold, double);

  vtkSetMacro(RandomSeed, int);
  vtkGetMacro(RandomSeed, int);

  vtkSetMacro(ConfidenceLevel, double);
  vtkGetMacro(ConfidenceLevel, double);

  vtkSetMacro(CrossValidate, bool);
  vtkGetMacro(CrossValidate, bool);

  vtkSetMacro(AllowMirror, bool);
  vtkGetMacro(AllowMirror, bool);

  vtkSetMacro(IncludeScaledAxes, bool);
  vtkGetMacro(IncludeScaledAxes, bool);

  enum Smoothings { MostLikely, NoSmoothing, Manual };
  vtkSetClampMacro(Smoothing, int, MostLikely, Manual);
  vtkGetMacro(Smoothing, int);

  vtkSetMacro(SmoothingValue, double);
  vtkGetMacro(SmoothingValue, double);

  vtkPairingPropertiesMacro();

  /// The rows of the panel's table after the last run: see `listPairs`.
  vtkStringArray* GetPairList() { return this->PairList; }

protected:
  vtkFitPairsAlgorithm();

  void Prepare(transformfit::Run& run, vtkInformationVector** inputVector) override;

  bool UsesPartialTargets() const override { return this->Pairs.usesPartialTargets; }

  /// None for `Automatic`.
  std::optional<transformfit::Family> GetFamily() const;
  virtual transformfit::FitOptions GetFitOptions() const;

  /// Fits, and leaves the summary, the fields, the tables and the warnings in the run.
  transformfit::FitResult FitPairs(transformfit::Run& run, const transformfit::Pairing& pairing);
  transformfit::Motion WarpPairs(transformfit::Run& run, const transformfit::Pairing& pairing,
                                 transformfit::WarpKind kind);

  transformfit::PairingSettings Pairs;
  int Method = LeastSquares;
  double InlierThreshold = 0;
  int RandomSeed = 0;
  double ConfidenceLevel = 0.95;
  bool CrossValidate = false;
  bool AllowMirror = false;
  bool IncludeScaledAxes = false;

private:
  void ListPairs(transformfit::Run& run, const transformfit::Pairing& pairing,
                 const transformfit::Motion& motion, const transformfit::WorstPairs& worst);

  int Smoothing = MostLikely;
  double SmoothingValue = 0.01;
  vtkNew<vtkStringArray> PairList;
};
