#include "core/diagnosis/OutlierScreen.h"

#include "core/base/Hash.h"
#include "core/base/Quantile.h"
#include "core/robust/InlierNoise.h"
#include "core/robust/Robust.h"
#include "core/solvers/ClosedForm.h"

#include <algorithm>

namespace transformfit {
namespace {

constexpr std::size_t screenedPairs = 128;

/// One pair from each of as many equal stretches, and none where that pair is not in use.
std::vector<DrawnPair> drawByPlace(const PairSet& pairs) {
  std::size_t total = 0;
  for (const PairSegment& segment : pairs.segments) {
    total += segment.size();
  }
  const std::size_t ofAllRanks = std::max<std::size_t>(1, sumOverRanks(*pairs.executor, total));
  const std::size_t count = std::min(total, (screenedPairs * total + ofAllRanks - 1) / ofAllRanks);
  std::vector<DrawnPair> drawn;
  std::size_t segment = 0;
  std::size_t passed = 0;
  Tile tile;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t first = i * total / count;
    const std::size_t place = first + scramble(i) % ((i + 1) * total / count - first);
    while (place >= passed + pairs.segments[segment].size()) {
      passed += pairs.segments[segment++].size();
    }
    tile.load(pairs, {segment, place - passed, 1});
    tile.keepUsable(pairs.dimension);
    if (tile.count > 0) {
      drawn.push_back({0, pointAt(tile.source, 0), pointAt(tile.target, 0),
                       tile.weightsAt(0, pairs.dimension)});
    }
  }
  return gatherValues(*pairs.executor, std::move(drawn));
}

/// Least trimmed squares on a sample, with each residual in units of its own noise.
class TrimmedFit {
public:
  TrimmedFit(const PairSample& sample, const ScreenedFit& fit, double meanWeight)
      : m_sample(sample), m_fit(fit), m_meanWeight(meanWeight),
        m_half(std::max<std::size_t>(sample.size() / 2, fit.model->minimumPairs) + 1) {}

  bool hasPairsToSpare() const { return m_sample.size() >= m_half; }

  double weightedSquare(const Vector3& residual, const Vector3& weights) const {
    return (weights.array() > 0).select(residual.cwiseAbs2().cwiseProduct(weights), 0).sum() /
           m_meanWeight;
  }

  Hypothesis measured(const Map& map) const {
    Hypothesis hypothesis(m_sample, map);
    for (std::size_t i = 0; i < m_sample.size(); ++i) {
      const double value =
          weightedSquare(m_sample.target(i) - map(m_sample.source(i)), m_sample.weights(i));
      hypothesis.squares[i] = value < infinity ? value : infinity;
    }
    return hypothesis;
  }

  /// Ranked by the distance of their sources from the middle. An outlier far from the rest draws
  /// least squares onto itself, so its residual does not show it.
  Hypothesis byLeverage() const {
    Hypothesis ranking(m_sample, m_fit.map);
    Vector3 middle;
    for (int axis = 0; axis < 3; ++axis) {
      for (std::size_t i = 0; i < m_sample.size(); ++i) {
        ranking.squares[i] = m_sample.source(i)[axis];
      }
      middle[axis] = medianOf(ranking.squares);
    }
    for (std::size_t i = 0; i < m_sample.size(); ++i) {
      ranking.squares[i] = (m_sample.source(i) - middle).squaredNorm();
    }
    return ranking;
  }

  /// The fit to its inliers, with the same ones. False if they are degenerate.
  bool refit(Hypothesis& hypothesis) const {
    const std::optional<Map> map = m_sample.fitInliers(*m_fit.model, hypothesis.outliers,
                                                       hypothesis.motion.map(), m_fit.mirrorAxis);
    if (map) {
      hypothesis = measured(*map).classifyAs(hypothesis.outliers);
    }
    return map.has_value();
  }

  /// The concentration steps of Rousseeuw and Van Driessen (2006).
  bool concentrate(Hypothesis& hypothesis) const {
    constexpr int steps = 3;
    for (int step = 0; step < steps; ++step) {
      const OutlierMask before = hypothesis.outliers;
      if (hypothesis.keepNearest(m_half).outliers == before) {
        break;
      }
      if (!refit(hypothesis)) {
        return false;
      }
    }
    return true;
  }

  /// The distance that the noise of its inliers seldom exceeds.
  double thresholdOf(const Hypothesis& hypothesis, const Moments& moments) const {
    return noiseThreshold(SquaresByAxis::isotropic(hypothesis.squaredError,
                                                   static_cast<double>(hypothesis.inlierCount),
                                                   m_fit.model->dimension),
                          m_fit.model->parameterCount, moments);
  }

private:
  const PairSample& m_sample;
  const ScreenedFit& m_fit;
  double m_meanWeight;
  std::size_t m_half;
};

/// Whether a few hundred minimal fits find a minority that agrees far more closely than least
/// squares does with all pairs. The better half cannot show one.
bool hasTightMinority(const PairSample& sample, const ScreenedFit& fit, int mirrorAxis) {
  constexpr double shareFound = 0.2; // 99 times in 100
  constexpr double mostTrials = 1500;
  const Model& model = *fit.model;
  const double trials = std::min(mostTrials, 4.6 / std::pow(shareFound, model.minimumPairs));
  const double limit = square(0.15 * fit.rmse); // Noise leaves at most 2% of the pairs within it.
  std::vector<double> squares;
  const auto countWithin = [&](const Map& map) {
    sample.squaredDistances(map, squares);
    return static_cast<std::size_t>(std::count_if(squares.begin(), squares.end(),
                                                  [limit](double value) { return value < limit; }));
  };
  std::vector<std::size_t> indices(model.minimumPairs);
  const std::size_t enough = indices.size() + std::max<std::size_t>(5, sample.size() / 10);
  RandomNumbers random(0);
  for (int trial = 0; trial < trials && enough < sample.wholeCount(); ++trial) {
    std::generate(indices.begin(), indices.end(),
                  [&] { return random.next() % sample.wholeCount(); });
    const std::optional<Map> map = sample.fitMinimal(model, indices, mirrorAxis);
    if (map && countWithin(*map) > enough) {
      return true;
    }
  }
  return false;
}

} // namespace

bool mayBeMirrored(const Model& model, const Moments& moments) {
  return model.hasRotation() && mirrorFitsBetter(model, moments);
}

bool mayHaveOutliers(const PairSet& pairs, const Moments& moments, ScreenedFit fit,
                     const std::vector<PairResidual>& worst) {
  const PairSample sample(pairs, moments, drawByPlace(pairs), PairSample::capacity);
  if (static_cast<std::int64_t>(sample.size()) <
      std::min<std::int64_t>(moments.count, screenedPairs / 4)) {
    return true; // Most points have no partner, so this draw has met too few.
  }
  if (fit.model->family == Family::ScaledAxes) { // It has no closed form.
    fit.model = &findModel(pairs.dimension, Family::Affine);
  }
  fit.mirrorAxis = fit.model->hasRotation() ? fit.mirrorAxis : noMirror;
  const double error = square(fit.rmse) * static_cast<double>(moments.count);
  if (sample.size() >= fewestForAMinority && looseness(moments, error) > suspiciouslyLoose &&
      (hasTightMinority(sample, fit, fit.mirrorAxis) ||
       (fit.mirrorAxis == noMirror && mayBeMirrored(*fit.model, moments) &&
        hasTightMinority(sample, fit, 0)))) {
    return true;
  }
  const TrimmedFit trimmed(sample, fit, moments.weight / static_cast<double>(moments.count));
  if (!trimmed.hasPairsToSpare()) {
    return false;
  }
  Hypothesis best = trimmed.measured(fit.map);
  Hypothesis central = trimmed.byLeverage();
  if (!trimmed.concentrate(best) || !trimmed.concentrate(central)) {
    return true;
  }
  if (central.squaredError < best.squaredError) {
    best = std::move(central);
  }

  // The better half understates the noise, so the rest gets a few rounds to come back. The limit
  // stays below that of a gross outlier.
  constexpr int rounds = 3;
  constexpr double thresholdsToSuspect = 1.8;
  double limit = thresholdsToSuspect * trimmed.thresholdOf(best, moments);
  for (int round = 0; round < rounds && best.inlierCount < sample.size(); ++round) {
    if (!trimmed.refit(best.classify(limit))) {
      return true;
    }
    limit = thresholdsToSuspect * trimmed.thresholdOf(best, moments);
  }
  const auto isBeyond = [&](const PairResidual& pair) {
    return trimmed.weightedSquare(pair.residual(fit.map), pair.weights) > square(limit);
  };
  // The sample may lack an outlier that has drawn the whole fit aside.
  constexpr double clearlyWorse = 2;
  const double ofSample = best.squaredError / static_cast<double>(best.inlierCount);
  return best.inlierCount < sample.size() || std::any_of(worst.begin(), worst.end(), isBeyond) ||
         square(fit.rmse) > clearlyWorse * ofSample + square(roundingThreshold(moments));
}

} // namespace transformfit
