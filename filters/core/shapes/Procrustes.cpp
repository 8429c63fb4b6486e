#include "core/shapes/Procrustes.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Text.h"
#include "core/solvers/ClosedForm.h"
#include "core/sums/MapColumns.h"

#include <Eigen/LU>

#include <numeric>
#include <utility>

namespace transformfit {

Superimposition::Superimposition(Executor& executor, const Specimens& specimens, bool scales,
                                 Warnings& warnings)
    : m_executor(executor), m_specimens(specimens),
      m_rigid(findModel(specimens.dimension, Family::Rigid)), m_scales(scales),
      m_points(specimens.points), m_completed(m_points.size()), m_maps(m_points.size()),
      m_sizes(m_points.size()) {
  constexpr double tolerance = 1e-11; // of the mean's size
  constexpr int iterationLimit = 2000;
  start(warnings);
  double change = infinity;
  for (int iteration = 0; iteration < iterationLimit && change > tolerance; ++iteration) {
    executor.forEach(specimenCount(), [&](std::size_t specimen) { fit(specimen); });
    change = updateMean();
  }
  if (change > tolerance) {
    warnings.emplace_back("The mean shape did not converge, so the specimens may have no common "
                          "shape. Check that their points correspond.");
  }
  turnToPrincipalAxes();
}

Moments Superimposition::pairMoments(const PointView& source, const PointView& target) const {
  return momentsOf(
      PairSet{{{source, target, {}, nullptr, nullptr, {}}}, dimension(), &serialExecutor(), {}});
}

Moments Superimposition::momentsWith(std::size_t specimen, const Cloud& shape) const {
  return pairMoments(m_points[specimen], PointView(shape));
}

/// The mean starts as the fullest specimen, and takes the landmarks that this lacks from others.
void Superimposition::start(Warnings& warnings) {
  const std::size_t landmarkCount = m_points[0].size();
  std::vector<std::int64_t> counts(specimenCount());
  m_executor.forEach(specimenCount(), [&](std::size_t i) {
    const Moments own = pairMoments(m_points[i], m_points[i]);
    counts[i] = own.count;
    m_sizes[i] = std::sqrt(own.source.scatter.trace());
  });
  for (std::size_t i = 0; i < specimenCount(); ++i) {
    if (counts[i] < m_rigid.minimumPairs) {
      throw Error("The specimen in " + m_specimens.titles[i] + " has " +
                  counted(counts[i], "landmark") + ", and it takes " +
                  std::to_string(m_rigid.minimumPairs) +
                  " to place it. Add some, or leave it out.");
    }
    constexpr double largestSize = 1e70;
    if (!(m_sizes[i] > 1 / largestSize && m_sizes[i] < largestSize)) {
      throw Error("The specimen in " + m_specimens.titles[i] + " has a centroid size of " +
                  formatNumber(m_sizes[i]) + ". Check its coordinates, or leave it out.");
    }
  }

  const auto fullest =
      static_cast<std::size_t>(std::max_element(counts.begin(), counts.end()) - counts.begin());
  m_mean.assign(landmarkCount, Vector3::Constant(notANumber));
  std::int64_t known = 0;
  const auto take = [&](std::size_t specimen, const Map& map) {
    for (std::size_t i = 0; i < landmarkCount; ++i) {
      if (const Vector3 point = m_points[specimen][i];
          m_mean[i].hasNaN() && isFinite(point, dimension())) {
        m_mean[i] = map({point.x(), point.y(), dimension() == 2 ? 0 : point.z()});
        ++known;
      }
    }
  };
  take(fullest, Map{dimension()});
  for (std::int64_t before = 0; std::exchange(before, known) < known;) {
    for (std::size_t i = 0; i < specimenCount() && known < static_cast<std::int64_t>(landmarkCount);
         ++i) {
      if (const Moments shared = momentsWith(i, m_mean);
          shared.count >= m_rigid.minimumPairs && shared.count < counts[i]) {
        take(i, solveClosedForm(model(), shared));
      }
    }
  }

  for (std::size_t i = 0; i < specimenCount(); ++i) {
    if (known < static_cast<std::int64_t>(landmarkCount) &&
        momentsWith(i, m_mean).count < counts[i]) {
      throw Error("The specimen in " + m_specimens.titles[i] +
                  " has too few landmarks in common "
                  "with the rest to be placed. Check that its points correspond, or leave it out.");
    }
    if (counts[i] < known) {
      m_estimatedCount += known - counts[i];
      m_completed[i].resize(landmarkCount);
      m_points[i] = PointView(m_completed[i]);
    }
  }
  if (const auto unknown = static_cast<std::int64_t>(landmarkCount) - known; unknown > 0) {
    const auto first = std::find_if(m_mean.begin(), m_mean.end(),
                                    [](const Vector3& point) { return point.hasNaN(); });
    warnings.push_back("Every specimen lacks " + counted(unknown, "landmark") + ", such as " +
                       m_specimens.nameOfLandmark(first - m_mean.begin()) +
                       ". The mean shape has NaN there.");
  }
}

void Superimposition::complete(std::size_t specimen) {
  const PointView& given = m_specimens.points[specimen];
  const Map fromMean = solveClosedForm(model(), pairMoments(PointView(m_mean), given));
  for (std::size_t i = 0; i < given.size(); ++i) {
    m_completed[specimen][i] = isFinite(given[i], dimension()) ? given[i] : fromMean(m_mean[i]);
  }
}

void Superimposition::fit(std::size_t specimen) {
  if (!m_completed[specimen].empty()) {
    complete(specimen);
  }
  const Moments moments = momentsWith(specimen, m_mean);
  m_sizes[specimen] = std::sqrt(moments.source.scatter.trace());
  Map& map = m_maps[specimen] = {dimension(), moments.source.origin};
  map.centred.topLeftCorner(dimension(), dimension()) =
      solveClosedForm(m_rigid, moments).linearPart().topLeftCorner(dimension(), dimension()) /
      (m_scales ? m_sizes[specimen] : 1);
  map.centred.col(3).head<3>() = -map.linearPart() * moments.source.offset;
}

Cloud Superimposition::meanOf(const std::vector<std::size_t>& chosen) const {
  Cloud mean(m_points[0].size());
  const auto takeTile = [&](std::size_t first, std::size_t count) {
    Columns points;
    MovedTile moved;
    Columns sums{};
    for (const std::size_t specimen : chosen) {
      m_points[specimen].load(first, count, points);
      moveColumns(m_maps[specimen], points, count, moved);
      for (int axis = 0; axis < dimension(); ++axis) {
        for (std::size_t i = 0; i < count; ++i) {
          sums[axis][i] += moved.offsets[axis][i];
        }
      }
    }
    for (std::size_t i = 0; i < count; ++i) {
      mean[first + i] = pointAt(sums, i) / static_cast<double>(chosen.size());
    }
  };
  forEachTile(m_executor, mean.size(), takeTile, 8 * tileCapacity);
  return mean;
}

/// Returns the change, as a share of its size.
double Superimposition::updateMean() {
  std::vector<std::size_t> all(specimenCount());
  std::iota(all.begin(), all.end(), 0);
  const Cloud previous = std::exchange(m_mean, meanOf(all));
  const double size =
      std::sqrt(pairMoments(PointView(m_mean), PointView(m_mean)).source.scatter.trace());
  double squares = 0;
  for (std::size_t i = 0; i < m_mean.size(); ++i) {
    m_mean[i] = previous[i].hasNaN() ? previous[i] : m_mean[i] / (m_scales ? size : 1);
    squares += previous[i].hasNaN() ? 0 : (m_mean[i] - previous[i]).squaredNorm();
  }
  return std::sqrt(squares) / (m_scales ? 1 : size);
}

void Superimposition::turnToPrincipalAxes() {
  const int size = dimension();
  const Matrix3 scatter = pairMoments(PointView(m_mean), PointView(m_mean)).source.scatter;
  Matrix3 axes = Matrix3::Identity();
  axes.topLeftCorner(size, size) = symmetricEigensystem(scatter.topLeftCorner(size, size))
                                       .vectors.rowwise()
                                       .reverse()
                                       .transpose();
  // Of the signs that make it a rotation, those that turn the first specimen least.
  Matrix4 turn = Matrix4::Identity();
  double best = -infinity;
  for (unsigned signs = 0; signs < 1U << static_cast<unsigned>(size); ++signs) {
    Matrix3 rotation = axes;
    for (unsigned axis = 0; axis < 3; ++axis) {
      rotation.row(axis) *= (signs >> axis & 1U) != 0 ? -1 : 1;
    }
    if (const double trace = (rotation * m_maps[0].linearPart()).topLeftCorner(size, size).trace();
        rotation.determinant() > 0 && trace > best) {
      best = trace;
      turn.topLeftCorner<3, 3>() = rotation;
    }
  }
  for (Map& map : m_maps) {
    map.centred = turn * map.centred;
  }
  for (Vector3& point : m_mean) {
    point = turn.topLeftCorner<3, 3>() * point;
  }
}

} // namespace transformfit
