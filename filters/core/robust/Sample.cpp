#include "core/robust/Sample.h"

#include "core/apply/MapColumns.h"
#include "core/robust/DrawnPairs.h"
#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/solvers/Projective.h"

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

} // namespace

Sample::Sample(const PairSet& pairs, const Moments& moments, std::uint64_t seed)
    : m_dimension(pairs.dimension), m_sourceIsSinglePrecision(moments.source.isSinglePrecision),
      m_targetIsSinglePrecision(moments.target.isSinglePrecision) {
  std::vector<DrawnPair> drawn = drawPairs(pairs, moments.count, capacity + 1, seed);
  m_isComplete = drawn.size() <= capacity;
  drawn.resize(std::min(drawn.size(), capacity));
  for (const DrawnPair& pair : drawn) {
    m_source.push_back(pair.source);
    m_target.push_back(pair.target);
    m_weights.push_back(pair.weights.x());
  }
  if (std::equal(m_weights.begin() + 1, m_weights.end(), m_weights.begin())) {
    m_weights.clear();
  }
  m_sourceExtent = extentOf(m_source, m_dimension);
  m_targetExtent = extentOf(m_target, m_dimension);
  const PairSet all = view(nullptr);
  for (std::size_t first = 0; first < size(); first += tileCapacity) {
    m_tiles.emplace_back().load(all, {0, first, std::min(tileCapacity, size() - first)});
  }
}

PairSet Sample::view(const std::uint8_t* outliers) const {
  PairSet pairs;
  pairs.dimension = m_dimension;
  PairSegment& segment = pairs.segments.emplace_back();
  segment.source = PointView(m_source);
  segment.target = PointView(m_target);
  segment.outliers = outliers;
  if (!m_weights.empty()) {
    segment.weights = [this](std::size_t first, std::size_t count, double* weights) {
      std::copy_n(m_weights.data() + first, count, weights);
    };
  }
  return pairs;
}

void Sample::squaredDistances(const Map& map, std::vector<double>& squares) const {
  squares.resize(size());
  Column column;
  for (const Tile& tile : m_tiles) {
    squaredResiduals(map, tile, column);
    std::copy_n(column.begin(), tile.count, squares.data() + tile.span.first);
  }
}

std::optional<Map> Sample::fitMinimal(const Model& model,
                                      const std::vector<std::size_t>& indices) const {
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
    map = solveClosedForm(model, moments);
  }
  return map.centred.allFinite() ? std::optional(map) : std::nullopt;
}

Moments Sample::momentsOfInliers(const OutlierMask& outliers) const {
  Moments moments = momentsOf(view(outliers.data()));
  moments.source.isSinglePrecision = m_sourceIsSinglePrecision;
  moments.target.isSinglePrecision = m_targetIsSinglePrecision;
  return moments;
}

std::optional<Map> Sample::fitInliers(const Model& model, const OutlierMask& outliers,
                                      const Map& start) const {
  const Moments moments = momentsOfInliers(outliers);
  try {
    Warnings unused;
    checkLayout(model, moments, unused);
  } catch (const Error&) {
    return std::nullopt;
  }
  // A few steps come within a small share of the noise; the final fit runs to convergence.
  constexpr int projectiveSteps = 3;
  return model.family == Family::Projective
             ? refineProjective(view(outliers.data()), moments, start, projectiveSteps).map
             : solveClosedForm(model, moments);
}

} // namespace transformfit
