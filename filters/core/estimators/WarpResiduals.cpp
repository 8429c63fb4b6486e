#include "core/estimators/WarpResiduals.h"

#include "core/apply/Move.h"
#include "core/base/Quantile.h"
#include "core/statistics/WarpErrors.h"

namespace transformfit {
namespace {

/// The median of `values` over the nearest inliers, without the pair itself.
double medianNearby(const PairSample& sample, const std::vector<std::size_t>& inliers,
                    const std::vector<double>& values, std::size_t index) {
  constexpr std::size_t neighbourCount = 5;
  std::vector<std::pair<double, double>> others;
  for (const std::size_t other : inliers) {
    if (other != index) {
      others.emplace_back((sample.source(other) - sample.source(index)).squaredNorm(),
                          values[other]);
    }
  }
  std::vector<double> nearest(std::min(neighbourCount, others.size()));
  const auto end = others.begin() + static_cast<std::ptrdiff_t>(nearest.size());
  std::partial_sort(others.begin(), end, others.end());
  std::transform(others.begin(), end, nearest.begin(),
                 [](const auto& other) { return other.second; });
  return medianOf(std::move(nearest));
}

/// The warp's standard error at each outlier, and 0 at the inliers.
std::vector<double> errorsAtOutliers(Executor& threads, const PairSample& sample,
                                     const OutlierMask& outliers, const Motion& warp) {
  std::vector<Vector3> places;
  for (std::size_t i = 0; i < sample.size(); ++i) {
    if (outliers[i] != 0) {
      places.push_back(sample.source(i));
    }
  }
  std::vector<double> found(places.size());
  if (!places.empty()) {
    WarpErrors(warp).compute(threads, PointView(places), found.data(), nullptr);
  }
  std::vector<double> errors(sample.size());
  for (std::size_t i = 0, next = 0; i < sample.size(); ++i) {
    errors[i] = outliers[i] != 0 ? found[next++] : 0;
  }
  return errors;
}

} // namespace

std::vector<double> predictionSquares(Executor& threads, const PairSample& sample,
                                      const OutlierMask& outliers, const Motion& warp,
                                      const std::vector<double>& leftOut) {
  const std::size_t size = sample.size();
  const int dimension = warp.map().dimension;
  std::vector<double> residuals(size);
  PairSet all = sample.view(nullptr);
  all.segments[0].outputs.distances = residuals.data();
  std::vector<TilePeak> unused;
  moveAndMeasure(all, warp, unused);
  const std::vector<double> errors = errorsAtOutliers(threads, sample, outliers, warp);

  // A residual times its leave-one-out distance estimates the noise's variance over all axes.
  std::vector<std::size_t> inliers;
  double noise = 0;
  for (std::size_t i = 0; i < size; ++i) {
    if (outliers[i] == 0 && leftOut[i] > 0 && residuals[i] > 0) {
      inliers.push_back(i);
      noise += residuals[i] * leftOut[i];
    }
  }
  noise /= static_cast<double>(inliers.size());

  // The variance of each prediction, in units of the noise's: 1 / (1 - leverage) for an inlier.
  std::vector<double> squares(size);
  std::vector<double> variances(size);
  for (std::size_t i = 0; i < size; ++i) {
    const bool isOutlier = outliers[i] != 0;
    const double variance = isOutlier ? 1 + square(errors[i]) / noise : leftOut[i] / residuals[i];
    variances[i] = variance > 1 && variance < infinity ? variance : 1;
    // The others may not determine the warp without an inlier, and then cannot contradict it.
    squares[i] = square(isOutlier || std::isnan(leftOut[i]) ? residuals[i] : leftOut[i]);
    squares[i] = std::isnan(squares[i]) ? infinity : squares[i];
  }
  const auto typicalOf = [&](const std::vector<double>& values) {
    std::vector<double> own(inliers.size());
    std::transform(inliers.begin(), inliers.end(), own.begin(), [&](auto i) { return values[i]; });
    return medianOf(std::move(own));
  };
  std::vector<double> studentised(size);
  const double typicalVariance = std::max(1.0, typicalOf(variances));
  for (std::size_t i = 0; i < size; ++i) {
    studentised[i] = squares[i] * std::min(1.0, typicalVariance / variances[i]);
  }

  // The variances assume one roughness everywhere. Neighbours that are all hard to predict show
  // more, beyond the scatter that a median of a few has by chance.
  const double byChance = (1 + 2.0 / dimension) * typicalOf(studentised);
  for (std::size_t i = 0; i < size; ++i) {
    const double local = medianNearby(sample, inliers, studentised, i);
    const double asInlier = squares[i] / square(variances[i]);
    squares[i] = std::max(asInlier, studentised[i] * (local > byChance ? byChance / local : 1));
  }
  return squares;
}

} // namespace transformfit
