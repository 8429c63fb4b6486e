#include "core/apply/Distortion.h"

#include "core/base/Hash.h"
#include "core/base/Text.h"

#include <Eigen/LU>
#include <numeric>

namespace transformfit {

void FoldCount::operator+=(const FoldCount& other) {
  example = folded > 0 ? example : other.example;
  folded += other.folded;
  checked += other.checked;
}

void FoldCount::warn(const std::string& where, Warnings& warnings) const {
  if (folded > 0) {
    warnings.push_back("The warp folds " + where + ", as at (" + formatNumber(example.x(), 8) +
                       ", " + formatNumber(example.y(), 8) + ", " + formatNumber(example.z(), 8) +
                       "): " + std::to_string(folded) + " of " + counted(checked, "point") +
                       " checked are turned inside out. Check the pairs there, or smooth more. "
                       "ComputeDistortion in ApplyTransformation shows where.");
  }
}

FoldCount measureVolumeRatios(Executor& executor, const Motion& motion, const PointView& points,
                              double* ratios) {
  const double sign = motion.warp() ? motion.map().linearPart().determinant() : 0;
  const auto measureTile = [&](FoldCount& folds, const Span& span) {
    Columns places;
    points.load(span.first, span.count, places);
    Jacobians jacobians;
    motion.differentiate(places, span.count, jacobians);
    for (std::size_t i = 0; i < span.count; ++i) {
      const double ratio = jacobians[i].determinant();
      folds += {ratio * sign < 0 ? 1 : 0, 1, pointAt(places, i)};
      if (ratios) {
        ratios[span.first + i] = ratio;
      }
    }
  };
  return sumOverSpans<FoldCount>(executor, std::vector{points}, measureTile);
}

FoldCount sampleFolds(Executor& executor, const Motion& motion,
                      const std::vector<PointView>& clouds) {
  std::size_t total = 0;
  for (const PointView& cloud : clouds) {
    total += cloud.size();
  }
  const std::size_t stride = 1 + total / 20000;
  std::vector<Vector3> sample;
  for (const PointView& cloud : clouds) {
    // Anywhere within each stride, or a grid could be seen in one column only.
    for (std::size_t first = 0; first < cloud.size(); first += stride) {
      sample.push_back(cloud[first + scramble(first) % std::min(stride, cloud.size() - first)]);
    }
  }
  return measureVolumeRatios(executor, motion, PointView(sample), nullptr);
}

FoldCount findFoldsAmongCentres(Executor& executor, const Motion& motion) {
  const Warp& warp = *motion.warp();
  const Eigen::Index count = warp.centres.rows();
  const Eigen::Index neighbours = std::min<Eigen::Index>(count, 5);
  std::vector<Vector3> places;
  std::vector<Eigen::Index> order(count);
  for (Eigen::Index j = 0; j < count; ++j) {
    const Eigen::VectorXd squares =
        (warp.centres.rowwise() - warp.centres.row(j)).rowwise().squaredNorm();
    std::iota(order.begin(), order.end(), 0);
    std::partial_sort(order.begin(), order.begin() + neighbours, order.end(),
                      [&](Eigen::Index a, Eigen::Index b) { return squares[a] < squares[b]; });
    for (Eigen::Index k = 1; k < neighbours; ++k) {
      for (const double share : {0.1, 0.45}) {
        places.push_back(
            warp.fromUnits((1 - share) * warp.centres.row(j) + share * warp.centres.row(order[k])));
      }
    }
  }
  return measureVolumeRatios(executor, motion.invertsWarp() ? motion.inverse() : motion,
                             PointView(places), nullptr);
}

bool mirrors(const Map& map, const PointView& points) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    const Matrix3 jacobian = map.jacobian(points[i]);
    if (jacobian.allFinite()) {
      // Rounding decides the sign for a map that flattens, which has no inside to turn out.
      return jacobian.determinant() < 0 && map.isInvertible();
    }
  }
  return false;
}

} // namespace transformfit
