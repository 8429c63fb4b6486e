#include "core/shapes/ShapeModes.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/sums/MapColumns.h"

namespace transformfit {
namespace {

/// The specimens' offsets from the mean, a tile of landmarks at a time. Whole, they would take as
/// much memory as the data.
class TangentVectors {
public:
  TangentVectors(Executor& executor, const Superimposition& shapes)
      : m_shapes(shapes), m_heights(shapes.specimenCount(), 1) {
    if (shapes.scales()) {
      executor.forEach(m_heights.size(), [&](std::size_t i) {
        m_heights[i] = shapes.momentsWith(i, shapes.mean())
                           .cross.cwiseProduct(shapes.mapOf(i).linearPart())
                           .sum();
      });
    }
  }

  std::size_t tileCount() const {
    return (m_shapes.mean().size() + tileCapacity - 1) / tileCapacity;
  }

  /// A column for each specimen: all x, then all y, then all z.
  Eigen::MatrixXd tile(std::size_t index) const {
    const Cloud& mean = m_shapes.mean();
    const std::size_t first = index * tileCapacity;
    const std::size_t count = std::min(tileCapacity, mean.size() - first);
    Eigen::MatrixXd vectors(m_shapes.dimension() * count, m_heights.size());
    Columns points;
    MovedTile moved;
    double* next = vectors.data();
    for (std::size_t specimen = 0; specimen < m_heights.size(); ++specimen) {
      m_shapes.pointsOf(specimen).load(first, count, points);
      moveColumns(m_shapes.mapOf(specimen), points, count, moved);
      for (int axis = 0; axis < m_shapes.dimension(); ++axis) {
        for (std::size_t i = 0; i < count; ++i) {
          const double offset =
              moved.offsets[axis][i] - m_heights[specimen] * mean[first + i][axis];
          *next++ = std::isfinite(offset) ? offset : 0;
        }
      }
    }
    return vectors;
  }

private:
  const Superimposition& m_shapes;
  std::vector<double> m_heights; ///< each specimen's part along the mean, which is projected away
};

struct GramSum {
  Eigen::MatrixXd lower;
  void operator+=(const GramSum& other) {
    lower = lower.size() == 0 ? other.lower : Eigen::MatrixXd(lower + other.lower);
  }
};

/// With many landmarks, from the specimens' products with each other.
Eigen::MatrixXd scoresOfFewSpecimens(Executor& executor, const TangentVectors& vectors,
                                     Eigen::Index count) {
  const std::size_t tasks = std::min<std::size_t>(16, vectors.tileCount());
  const auto gram = sumOverTasks<GramSum>(executor, tasks, [&](GramSum& sum, std::size_t task) {
    for (std::size_t index = task; index < vectors.tileCount(); index += tasks) {
      const Eigen::MatrixXd tile = vectors.tile(index);
      if (index == task) {
        sum.lower.setZero(tile.cols(), tile.cols());
      }
      sum.lower.selfadjointView<Eigen::Lower>().rankUpdate(tile.transpose());
    }
  });
  const Eigensystem system = symmetricEigensystem(gram.lower.selfadjointView<Eigen::Lower>());
  return (system.vectors.rightCols(count) *
          system.values.tail(count).cwiseMax(0).cwiseSqrt().asDiagonal())
      .rowwise()
      .reverse();
}

/// With many specimens, from the scatter of the coordinates.
Eigen::MatrixXd scoresOfFewLandmarks(const TangentVectors& vectors, Eigen::Index count) {
  Eigen::MatrixXd all = vectors.tile(0);
  for (std::size_t index = 1; index < vectors.tileCount(); ++index) {
    const Eigen::MatrixXd tile = vectors.tile(index);
    all.conservativeResize(all.rows() + tile.rows(), Eigen::NoChange);
    all.bottomRows(tile.rows()) = tile;
  }
  const Eigen::MatrixXd directions =
      symmetricEigensystem(timesTranspose(all, all)).vectors.rightCols(count).rowwise().reverse();
  return transposeTimes(all, directions);
}

} // namespace

ShapeModes::ShapeModes(Executor& executor, const Superimposition& shapes, int modeCount) {
  const Cloud& mean = shapes.mean();
  const int dimension = shapes.dimension();
  const auto specimens = static_cast<Eigen::Index>(shapes.specimenCount());
  const Eigen::Index coordinates =
      dimension *
      std::count_if(mean.begin(), mean.end(), [](const Vector3& point) { return !point.hasNaN(); });
  const int fitted = shapes.model().parameterCount;
  const Eigen::Index count = std::clamp<Eigen::Index>(coordinates - fitted, 0, specimens - 1);

  const TangentVectors vectors(executor, shapes);
  scores = specimens <= coordinates ? scoresOfFewSpecimens(executor, vectors, count)
                                    : scoresOfFewLandmarks(vectors, count);
  for (auto column : scores.colwise()) {
    column *= column.maxCoeff() < -column.minCoeff() ? -1 : 1;
  }
  const auto freedom = static_cast<double>(specimens - 1);
  eigenvalues = scores.colwise().squaredNorm() / freedom;

  modes.resize(modeCount > 0 ? std::min<Eigen::Index>(modeCount, count) : count);
  executor.forEach(modes.size(),
                   [&](std::size_t mode) { modes[mode].assign(mean.size(), Vector3::Zero()); });
  Eigen::MatrixXd weights = scores.leftCols(static_cast<Eigen::Index>(modes.size()));
  for (auto column : weights.colwise()) {
    column = column.normalized() / std::sqrt(freedom);
  }
  executor.forEach(vectors.tileCount(), [&](std::size_t index) {
    const Eigen::MatrixXd ofTile = times(vectors.tile(index), weights);
    const Eigen::Index landmarks = ofTile.rows() / dimension;
    for (std::size_t mode = 0; mode < modes.size(); ++mode) {
      Eigen::Map<Eigen::Matrix3Xd>(modes[mode][index * tileCapacity].data(), 3, landmarks)
          .topRows(dimension) =
          ofTile.col(static_cast<Eigen::Index>(mode)).reshaped(landmarks, dimension).transpose();
    }
  });
}

} // namespace transformfit
