#include "core/choice/ChoiceWarnings.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Text.h"
#include "core/choice/Selection.h"
#include "core/solvers/ClosedForm.h"

namespace transformfit {
namespace {

/// A fit that misses by this share of the Target's radius is plainly off, whatever a test says.
constexpr double plainDistortion = 0.25;

bool isLevel(const Spread& spread) {
  return spread.scatter(2, 2) <= 1e-12 * spread.scatter.trace();
}

ComparisonRow bestOf(const PairSet& pairs, const Candidates& candidates) {
  std::vector<MapEstimator> estimators = estimatorsFor(pairs, candidates);
  return rankModels(estimators, pairs, AxisMoments::of(pairs).pairs, Criterion::FTest, false)
      .front();
}

/// A noisy source rules the projective model out, however much the pairs need it.
void warnIfPerspectiveFitsBetter(const PairSet& pairs, Warnings& warnings) {
  if (const ComparisonRow best = bestOf(pairs, {}); best.model->family == Family::Projective) {
    warnings.push_back(best.model->name + " fits clearly better (RMSE " +
                       formatNumber(best.statistics.rmse, 3) +
                       "), but is no candidate with NoiseIn Both. Set NoiseIn to Target.");
  }
}

/// Two level sets at different heights count as 3D, where they determine no affine map.
bool warnIfFlatFitsBetter(const Statistics& statistics, PairSet pairs, const Moments& moments,
                          const Candidates& candidates, Warnings& warnings) {
  if (pairs.dimension == 2 || !isLevel(moments.source) || !isLevel(moments.target)) {
    return false;
  }
  pairs.dimension = 2;
  const ComparisonRow flat = bestOf(simplified(pairs), candidates);
  if (flat.model->family < Family::Affine || !(flat.statistics.rmse < statistics.rmse)) {
    return false;
  }
  warnings.push_back("Each input lies at one z, and there " + flat.model->name +
                     " fits far better (RMSE " + formatNumber(flat.statistics.rmse, 3) +
                     "). Set Dimension to 2D, which leaves z as it is.");
  return true;
}

void warnIfTooFewToTell(const Model& chosen, const Statistics& statistics, Warnings& warnings) {
  const Model& richest = findModel(chosen.dimension, Family::Projective);
  if (statistics.distortionIndex > plainDistortion &&
      richest.degreesOfFreedom(statistics.pairCount) <= 0) {
    warnings.push_back(chosen.name + " fits poorly, but " + counted(statistics.pairCount, "pair") +
                       " cannot show that a richer model is right. Check the pairs, add more, or "
                       "name the Transformation.");
  }
}

} // namespace

void warnAboutChoice(const Model& chosen, const Statistics& statistics, const PairSet& pairs,
                     const Moments& moments, const Candidates& candidates, Warnings& warnings) {
  if (candidates.assumptions.noiseRatio > 0 && !statistics.isExact) {
    warnIfPerspectiveFitsBetter(pairs, warnings);
  }
  if (statistics.isExact || chosen.family == Family::Affine ||
      chosen.family == Family::Projective ||
      warnIfFlatFitsBetter(statistics, pairs, moments, candidates, warnings)) {
    return;
  }
  // A model that rotates has looked for a mirror itself.
  if (chosen.family == Family::Translation && !pairs.isByAxis()) {
    warnIfMirrorFitsBetter(chosen, moments, warnings);
  }
  warnIfTooFewToTell(chosen, statistics, warnings);
}

void warnIfUnrelated(double rSquared, const Moments& moments, int dimension, Warnings& warnings) {
  const double freedom = findModel(dimension, Family::Affine).degreesOfFreedom(moments.count);
  if (!(rSquared < 0.5) || freedom <= 0) {
    return;
  }
  // An affine map takes up any mirror, scale or shear that a simpler model misses.
  const Matrix3 inverse = pseudoInverse(moments.source.scatter);
  const double explained = (moments.cross * inverse * moments.cross.transpose()).trace() /
                           moments.target.scatter.trace();
  const double pValue = fTest(1, 1 - explained, dimension * dimension, freedom).pValue;
  // The limits on the share spare a few pairs that fit well, and catch many that barely do.
  if (explained < 0.05 || (explained < 0.8 && pValue > 1e-3)) {
    warnings.push_back("The pairs seem unrelated: even an affine map explains only " +
                       formatNumber(100 * explained, 2) +
                       "% of the Target's spread. If the points are in another order, pair them by "
                       "ids with SourceIdArray and TargetIdArray. If they have no partners, use "
                       "RegisterPointClouds, and if many pairs are wrong, set Method to Robust.");
  }
}

} // namespace transformfit
