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
struct RobustOptions;
enum class WarpKind;
struct WorstPairs;
} // namespace transformfit

/// A filter that fits a transformation or a warp to pairs of points. Output 0 is the moved data,
/// and output 1 the table of coefficients.
class TRANSFORMFITFILTERS_EXPORT vtkFitPairsAlgorithm : public vtkEstimateMotionAlgorithm {
public:
  vtkTypeMacro(vtkFitPairsAlgorithm, vtkEstimateMotionAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  enum Methods { LeastSquares, Robust };
  /// `Robust` finds the inliers by RANSAC, and fits only those. Default: `LeastSquares`.
  vtkSetClampMacro(Method, int, LeastSquares, Robust);
  vtkGetMacro(Method, int);

  /// The distance beyond which a pair is an outlier, or 0 to estimate it. Default: 0.
  vtkSetMacro(InlierThreshold, double);
  vtkGetMacro(InlierThreshold, double);

  /// The same seed gives the same result. Default: 0.
  vtkSetMacro(RandomSeed, int);
  vtkGetMacro(RandomSeed, int);

  /// Of the intervals in the table of coefficients. Default: 0.95.
  vtkSetMacro(ConfidenceLevel, double);
  vtkGetMacro(ConfidenceLevel, double);

  /// Whether each pair is also measured against the fit without it. Default: off.
  vtkSetMacro(CrossValidate, bool);
  vtkGetMacro(CrossValidate, bool);
  vtkBooleanMacro(CrossValidate, bool);

  /// Whether a model with a rotation may mirror, where that is clearly better. Default: off.
  vtkSetMacro(AllowMirror, bool);
  vtkGetMacro(AllowMirror, bool);
  vtkBooleanMacro(AllowMirror, bool);

  /// Whether a scale for each axis is among the models to choose from. Default: off.
  vtkSetMacro(IncludeScaledAxes, bool);
  vtkGetMacro(IncludeScaledAxes, bool);
  vtkBooleanMacro(IncludeScaledAxes, bool);

  enum Smoothings { MostLikely, NoSmoothing, Manual };
  /// How a spline's smoothing is set. Default: `MostLikely`.
  vtkSetClampMacro(Smoothing, int, MostLikely, Manual);
  vtkGetMacro(Smoothing, int);

  /// The smoothing for `Manual`. Default: 0.01.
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

  /// Names the arrays that the pairs were formed by.
  void AddPairingFields(transformfit::Run& run) const;

  transformfit::PairingSettings Pairs;
  int Method = LeastSquares;
  double InlierThreshold = 0;
  int RandomSeed = 0;
  double ConfidenceLevel = 0.95;
  bool CrossValidate = false;
  bool AllowMirror = false;
  bool IncludeScaledAxes = false;

private:
  std::optional<transformfit::RobustOptions> GetRobustOptions() const;
  void ListPairs(transformfit::Run& run, const transformfit::Pairing& pairing,
                 const transformfit::Motion& motion, const transformfit::WorstPairs& worst);

  int Smoothing = MostLikely;
  double SmoothingValue = 0.01;
  vtkNew<vtkStringArray> PairList;
};
