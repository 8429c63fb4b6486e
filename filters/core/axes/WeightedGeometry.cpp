#include "core/axes/WeightedGeometry.h"

#include "core/base/Error.h"
#include "core/base/Hash.h"
#include "core/base/LinearAlgebra.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

double weightOfCell(const WeightedGeometry& geometry, std::size_t index) {
  const auto& [a, b, c] = geometry.cells[index];
  const double measure =
      geometry.cellDimension == 2 ? (b - a).cross(c - a).norm() / 2 : (b - a).norm();
  return std::isfinite(measure)
             ? measure * (geometry.cellWeights.empty() ? 1 : geometry.cellWeights[index])
             : 0;
}

/// By rules that are exact for cubics: Simpson's, and its like for triangles.
void addCell(const Triangle& corners, int dimension, double weight, PowerSums& sums) {
  const auto& [a, b, c] = corners;
  if (dimension == 1) {
    sums.add(a, weight / 6);
    sums.add(b, weight / 6);
    sums.add((a + b) / 2, weight * 4 / 6);
    return;
  }
  for (int i = 0; i < 3; ++i) {
    sums.add(corners[i], weight * 3 / 60);
    sums.add((corners[i] + corners[(i + 1) % 3]) / 2, weight * 8 / 60);
  }
  sums.add((a + b + c) / 3, weight * 27 / 60);
}

PowerSums integrateCells(const WeightedGeometry& geometry, const Frame& frame, double halfWidth) {
  struct Cells {
    std::size_t count;
    std::size_t size() const { return count; }
  };
  const std::vector<Cells> all{{geometry.cells.size()}};
  return sumOverSpans<PowerSums>(*geometry.executor, all, [&](PowerSums& sums, const Span& span) {
    for (std::size_t i = span.first; i < span.first + span.count; ++i) {
      const Triangle& cell = geometry.cells[i];
      const Triangle local{frame.local(cell[0]), frame.local(cell[1]), frame.local(cell[2])};
      const Vector3 heights(local[0].z(), local[1].z(), local[2].z());
      const double weight = weightOfCell(geometry, i);
      if (weight > 0 && heights.cwiseAbs().maxCoeff() <= halfWidth) {
        addCell(local, geometry.cellDimension, weight, sums);
      } else {
        (heights.sum() > 0 ? sums.above : sums.below) += weight;
      }
    }
  });
}

PowerSums integratePoints(const WeightedGeometry& geometry, const Frame& frame, double halfWidth) {
  const std::vector<CloudSegment>& segments = geometry.cloud.segments;
  return sumOverSpans<PowerSums>(
      *geometry.executor, segments, [&](PowerSums& sums, const Span& span) {
        const CloudSegment& segment = segments[span.segment];
        Columns points;
        segment.points.load(span.first, span.count, points);
        Column weights;
        fill(weights, span.count, 1);
        if (!geometry.cloud.weights.empty()) {
          geometry.cloud.weights[span.segment](span.first, span.count, weights.data());
        }
        for (std::size_t i = 0; i < span.count; ++i) {
          const Vector3 local = frame.local(pointAt(points, i));
          if (!local.allFinite() || (segment.ignored && segment.ignored[span.first + i])) {
            continue;
          }
          if (std::abs(local.z()) <= halfWidth) {
            sums.add(local, weights[i]);
            sums.squaredWeights += square(weights[i]);
          } else {
            (local.z() > 0 ? sums.above : sums.below) += weights[i];
          }
        }
      });
}

Cloud sampleCells(const WeightedGeometry& geometry, std::size_t count) {
  double total = 0;
  for (std::size_t i = 0; i < geometry.cells.size(); ++i) {
    total += weightOfCell(geometry, i);
  }
  total = sumOverRanks(*geometry.executor, total);
  Cloud sample;
  for (std::size_t i = 0; i < geometry.cells.size(); ++i) {
    if (const double weight = weightOfCell(geometry, i); weight > 0) {
      sampleTriangle(geometry.cells[i], static_cast<double>(count) * weight / total, sample);
    }
  }
  return drawDistinct(*geometry.executor, {{PointView(sample)}}, 3, 2 * count);
}

Cloud samplePoints(const WeightedGeometry& geometry, std::size_t count) {
  Executor& executor = *geometry.executor;
  const bool hasWeights = sumOverRanks(executor, geometry.cloud.weights.size()) > 0;
  for (std::size_t drawn = count;; drawn *= 8) {
    Cloud points = drawDistinct(executor, geometry.cloud.segments, 3, drawn);
    if (!hasWeights) {
      return points;
    }
    const Samples samples = withArrays(executor, geometry.cloud, 3, points);
    const bool areAll = points.size() < drawn;
    const auto keep = [&](bool byChance) {
      points.clear();
      for (std::size_t i = 0; i < samples.size() && points.size() < count; ++i) {
        if (samples.weight(i) >
            (byChance ? unitInterval(scramble(hashOf(samples.points[i]))) : 0)) {
          points.push_back(samples.points[i]);
        }
      }
    };
    keep(true);
    // A few landmarks are all kept, since a draw by weight would leave too few.
    constexpr std::size_t few = 100;
    if (areAll && points.size() < few) {
      keep(false);
    }
    if (areAll || 2 * points.size() >= count) {
      return points;
    }
  }
}

} // namespace

const char* WeightedGeometry::measureName() const {
  return std::array{"points", "length", "area"}.at(cellDimension);
}

void PowerSums::add(const Vector3& point, double pointWeight) {
  const Vector3 weighted = pointWeight * point;
  weight += pointWeight;
  first += weighted;
  second += weighted * point.transpose();
  third += weighted.cwiseProduct(point.cwiseAbs2());
}

void PowerSums::operator+=(const PowerSums& other) {
  weight += other.weight;
  squaredWeights += other.squaredWeights;
  first += other.first;
  second += other.second;
  third += other.third;
  above += other.above;
  below += other.below;
}

PowerSums integrate(const WeightedGeometry& geometry, const Frame& frame, double halfWidth) {
  return sumOverRanks(*geometry.executor, geometry.cellDimension > 0
                                              ? integrateCells(geometry, frame, halfWidth)
                                              : integratePoints(geometry, frame, halfWidth));
}

Frame principalFrame(const PowerSums& sums, const Frame& frame, Vector3& widths) {
  const Eigensystem system = symmetricEigensystem(sums.covariance());
  widths = system.values.reverse().cwiseMax(0).cwiseSqrt();
  Matrix3 axes = system.vectors.rowwise().reverse();
  axes.col(2) = axes.col(0).cross(axes.col(1));
  return {frame.origin + frame.rotation.transpose() * sums.mean(),
          axes.transpose() * frame.rotation};
}

Cloud sampleGeometry(const WeightedGeometry& geometry, std::size_t count) {
  Cloud sample =
      geometry.cellDimension > 0 ? sampleCells(geometry, count) : samplePoints(geometry, count);
  if (sample.empty()) {
    throw Error(
        std::string("The Input has no ") + geometry.measureName() +
        " to align. Check that its coordinates are finite, and that WeightArray leaves some.");
  }
  return sample;
}

Matrix3 leastTurn(const Vector3& from, const Vector3& to) {
  constexpr double parallel = 1e-9;
  const Vector3 across = from.cross(to);
  // Opposite vectors: a half turn about any perpendicular axis will do.
  if (across.norm() < parallel && from.dot(to) < 0) {
    return Eigen::AngleAxisd(pi, to.cross(to.unitOrthogonal())).toRotationMatrix();
  }
  return Eigen::AngleAxisd(std::atan2(across.norm(), from.dot(to)), across.normalized())
      .toRotationMatrix();
}

} // namespace transformfit
