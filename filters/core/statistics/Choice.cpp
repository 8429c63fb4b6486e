#include "core/statistics/Choice.h"

#include "core/Text.h"
#include "core/solvers/ClosedForm.h"
#include "core/statistics/Comparison.h"

namespace transformfit {
namespace {

/// A fit that misses by this share of the Target's radius is plainly off, whatever a test says.
constexpr double plainDistortion = 0.25;

bool isLevel(const Spread& spread) {
  return spread.scatter(2, 2) <= 1e-12 * spread.scatter.trace();
}

/// Two level sets at different heights count as 3D, where they determine no affine map.
bool warnIfFlatFitsBetter(const Statistics& statistics, PairSet pairs, const Moments& moments,
                          Warnings& warnings) {
  if (pairs.dimension == 2 || !isLevel(moments.source) || !isLevel(moments.target)) {
    return false;
  }
  pairs.dimension = 2;
  const ComparisonRow flat = rankModels(pairs, momentsOf(pairs), Criterion::FTest, false).front();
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

void doubtChoice(const Model& chosen, const Statistics& statistics, const PairSet& pairs,
                 const Moments& moments, Warnings& warnings) {
  if (statistics.isExact || chosen.family >= Family::Affine ||
      warnIfFlatFitsBetter(statistics, pairs, moments, warnings)) {
    return;
  }
  // A model that rotates has looked for a mirror itself.
  if (chosen.family == Family::Translation) {
    warnIfMirrorFitsBetter(chosen, moments, warnings);
  }
  warnIfTooFewToTell(chosen, statistics, warnings);
}

} // namespace transformfit
