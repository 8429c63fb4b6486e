#include "core/estimators/PairSample.h"

#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/solvers/Projective.h"
#include "core/solvers/iterative/AxisMoments.h"
#include "core/sums/MapColumns.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

/// The matrix that takes the standard projective basis to these d + 2 points.
Matrix4 projectiveBasis(const std::vector<Vector3>& points, const std::vector<std::size_t>& indices,
                        int dimension) {
  const auto homogeneous = [&](int i) -> Vector4 {
    return (points[indices[i]] - points[indices.back()]).homogeneous();
  };
  Matrix4 basis = Matrix4::Identity();
  for (int i = 0; i <= dimension; ++i) {
    basis.col(activeIndices(dimension)[i]) = homogeneous(i);
  }
  Vector4 lengths = basis.inverse() * homogeneous(dimension + 1);
  if (dimension == 2) {
    lengths[2] = 1;
  }
  // The lengths are barycentric coordinates: one near 0 means that the points are degenerate.
  const bool isGeneral = lengths.cwiseAbs().minCoeff() > 1e-7 * lengths.cwiseAbs().maxCoeff();
  return isGeneral ? Matrix4(basis * lengths.asDiagonal()) : Matrix4::Constant(notANumber);
}

/// With each unknown coordinate replaced by a known one of that axis, which keeps the extent.
std::vector<Vector3> imputed(std::vector<Vector3> points) {
  for (int axis = 0; axis < 3; ++axis) {
    std::vector<double> known;
    for (const Vector3& point : points) {
      if (!std::isnan(point[axis])) {
        known.push_back(point[axis]);
      }
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      if (std::isnan(points[i][axis])) {
        points[i][axis] = known.empty() ? 0 : known[i % known.size()];
      }
    }
  }
  return points;
}

Map solveWithMirror(const Model& model, const Moments& moments, int mirrorAxis) {
  return mirrorAxis == noMirror ? solveClosedForm(model, moments)
                                : solveMirrored(model, moments, mirrorAxis);
}

} // namespace

PairSample::PairSample(const PairSet& pairs, const Moments& moments, std::uint64_t seed,
                       std::size_t most)
    : PairSample(pairs, moments, drawPairs(pairs, moments.count, most + 1, seed), most) {}

PairSample::PairSample(const PairSet& pairs, const Moments& moments, std::vector<DrawnPair> drawn,
                       std::size_t most)
    : m_dimension(pairs.dimension), m_sourceIsSinglePrecision(moments.source.isSinglePrecision),
      m_targetIsSinglePrecision(moments.target.isSinglePrecision), m_isByAxis(pairs.isByAxis()) {
  m_isComplete = drawn.size() <= most;
  drawn.resize(std::min(drawn.size(), most));
  const auto isWhole = [&](const DrawnPair& pair) {
    return pair.weights.head(m_dimension).minCoeff() > 0;
  };
  m_wholeCount = std::stable_partition(drawn.begin(), drawn.end(), isWhole) - drawn.begin();
  for (DrawnPair& pair : drawn) {
    for (int axis = 0; axis < m_dimension; ++axis) {
      pair.target[axis] = pair.weights[axis] > 0 ? pair.target[axis] : notANumber;
    }
    m_source.push_back(pair.source);
    m_target.push_back(pair.target);
    m_weights.push_back(pair.weights);
    m_isWeighted = m_isWeighted || m_isByAxis || pair.weights != m_weights.front();
  }
  m_sourceExtent = extentOf(m_source, m_dimension);
  m_targetExtent = extentOf(m_isByAxis ? imputed(m_target) : m_target, m_dimension);
  const PairSet all = view(nullptr);
  for (std::size_t first = 0; first < size(); first += tileCapacity) {
    m_tiles.emplace_back().load(all, {0, first, std::min(tileCapacity, size() - first)});
  }
}

PairSet PairSample::view(const std::uint8_t* outliers) const {
  PairSet pairs;
  pairs.dimension = m_dimension;
  PairSegment& segment = pairs.segments.emplace_back();
  segment.source = PointView(m_source);
  segment.target = PointView(m_target);
  segment.outliers = outliers;
  pairs.weighsAxes = pairs.usesPartialTargets = m_isByAxis;
  if (m_isWeighted) {
    segment.weights = [this](std::size_t first, std::size_t count, double* weights) {
      const std::size_t width = m_isByAxis ? 3 : 1;
      for (std::size_t i = 0; i < count; ++i) {
        std::copy_n(m_weights[first + i].data(), width, weights + width * i);
      }
    };
  }
  return pairs;
}

double PairSample::distanceToTarget(std::size_t index, const Vector3& point) const {
  return (m_weights[index].array() > 0).select(m_target[index] - point, 0).norm();
}

void PairSample::squaredDistances(const Map& map, std::vector<double>& squares) const {
  squares.resize(size());
  Column column;
  for (const Tile& tile : m_tiles) {
    squaredResiduals(map, tile, column);
    std::copy_n(column.begin(), tile.count, squares.data() + tile.span.first);
  }
}

std::optional<Map> PairSample::fitMinimal(const Model& model,
                                          const std::vector<std::size_t>& indices,
                                          int mirrorAxis) const {
  Map map{m_dimension, m_source[indices.back()], m_target[indices.back()], Matrix4::Identity()};
  if (model.family == Family::Projective) {
    map.centred = projectiveBasis(m_target, indices, m_dimension) *
                  projectiveBasis(m_source, indices, m_dimension).inverse();
  } else {
    Moments moments;
    for (const std::size_t index : indices) {
      moments += Moments::ofPair(m_source[index], m_target[index], 1);
    }
    if (model.family != Family::Translation &&
        (moments.source.scatter.isZero(0) || moments.target.scatter.isZero(0))) {
      return std::nullopt;
    }
    map = solveWithMirror(model, moments, mirrorAxis);
  }
  return map.centred.allFinite() ? std::optional(map) : std::nullopt;
}

Moments PairSample::momentsOfInliers(const OutlierMask& outliers) const {
  return momentsOfView(view(outliers.data()));
}

Moments PairSample::momentsOfView(const PairSet& pairs) const {
  Moments moments = AxisMoments::of(pairs).pairs;
  moments.source.isSinglePrecision = m_sourceIsSinglePrecision;
  moments.target.isSinglePrecision = m_targetIsSinglePrecision;
  return moments;
}

std::optional<Map> PairSample::fitInliers(const Model& model, const OutlierMask& outliers,
                                          const Map& start, int mirrorAxis) const {
  const PairSet inliers = wholePairsOf(view(outliers.data()));
  const Moments moments = momentsOfView(inliers);
  try {
    Warnings unused;
    checkLayout(model, moments, unused);
  } catch (const Error&) {
    return std::nullopt;
  }
  // A few steps come within a small share of the noise; the final fit runs to convergence.
  constexpr int projectiveSteps = 3;
  constexpr double withinNoise = 4; // Such a step leaves a small share of a standard error.
  return model.family == Family::Projective
             ? refineProjective(inliers, moments, start, projectiveSteps, withinNoise).map
             : solveWithMirror(model, moments, mirrorAxis);
}

} // namespace transformfit
