#include "core/robust/Sample.h"

#include "core/Hash.h"
#include "core/Quantile.h"
#include "core/apply/MapColumns.h"
#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/solvers/Projective.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

struct Drawn {
  std::uint64_t hash = 0;
  Vector3 source;
  Vector3 target;
  double weight = 1;
};

void keepLowestHashes(std::vector<Drawn>& drawn) {
  std::sort(drawn.begin(), drawn.end(), [](const Drawn& left, const Drawn& right) {
    return left.hash != right.hash ? left.hash < right.hash : left.weight > right.weight;
  });
  const auto isRepeat = [](const Drawn& left, const Drawn& right) {
    return left.hash == right.hash;
  };
  drawn.erase(std::unique(drawn.begin(), drawn.end(), isRepeat), drawn.end());
  drawn.resize(std::min(drawn.size(), Sample::capacity + 1));
}

std::vector<Drawn> draw(const PairSet& pairs, double share, std::uint64_t seed) {
  auto local = sumOverLocalPairs<Collected<Drawn>>(pairs, [&](auto& drawn, const Tile& tile) {
    const auto& [x, y, z] = tile.source;
    const auto& [u, v, w] = tile.target;
    for (std::size_t i = 0; i < tile.count; ++i) {
      const std::uint64_t hash = hashPoint(hashPoint(seed, x[i], y[i], z[i]), u[i], v[i], w[i]);
      if (unitInterval(hash) < share) {
        drawn.values.push_back(
            {hash, pointAt(tile.source, i), pointAt(tile.target, i), tile.weights[i]});
      }
    }
  });
  keepLowestHashes(local.values);
  std::vector<Drawn> all = gatherValues(*pairs.executor, local.values);
  keepLowestHashes(all);
  return all;
}

double extentOf(const std::vector<Vector3>& points, int dimension) {
  std::vector<double> values(points.size());
  const auto median = [&](const auto& valueOf) {
    std::transform(points.begin(), points.end(), values.begin(), valueOf);
    return medianOf(values);
  };
  Vector3 centre;
  for (int axis = 0; axis < 3; ++axis) {
    centre[axis] = median([axis](const Vector3& point) { return point[axis]; });
  }
  // The points of a uniform cube lie this far from its centre, in the median, for a side of 1.
  const double medianInUnitCube = dimension == 2 ? 0.40 : 0.49;
  return median([&](const Vector3& point) { return (point - centre).norm(); }) / medianInUnitCube;
}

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
  double share = 1.25 * capacity / static_cast<double>(moments.count);
  std::vector<Drawn> drawn = draw(pairs, share, seed);
  while (drawn.size() <= capacity && share < 1) { // Repeated pairs thin a draw out.
    share *= 8;
    drawn = draw(pairs, share, seed);
  }
  m_isComplete = drawn.size() <= capacity;
  drawn.resize(std::min(drawn.size(), capacity));
  for (const Drawn& pair : drawn) {
    m_source.push_back(pair.source);
    m_target.push_back(pair.target);
    m_weights.push_back(pair.weight);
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
