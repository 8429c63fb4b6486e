#include "core/registration/Target.h"

#include "core/base/Quantile.h"
#include "core/base/Text.h"
#include "core/registration/MeshSurface.h"
#include "core/registration/PointSurface.h"

namespace transformfit {
namespace {

constexpr double meshSampleCount = 50000;
constexpr std::size_t shapeSampleCount = 1000;

void keepFinite(std::vector<Triangle>& triangles, int dimension) {
  const auto isBad = [](const Triangle& t) { return !(t[0] + t[1] + t[2]).allFinite(); };
  triangles.erase(std::remove_if(triangles.begin(), triangles.end(), isBad), triangles.end());
  for (std::size_t i = 0; dimension == 2 && i < triangles.size(); ++i) {
    for (Vector3& corner : triangles[i]) {
      corner.z() = 0;
    }
  }
}

/// A cube that holds all but the far strays.
double sideAround(const Cloud& sample, const Vector3& centre) {
  std::vector<double> reaches;
  for (const Vector3& point : sample) {
    reaches.push_back((point - centre).lpNorm<Eigen::Infinity>());
  }
  const double typical = medianOf(reaches);
  const double widest = quantileOf(std::move(reaches), 0.995);
  return 6 * (typical > 0 ? std::min(widest, 30 * typical) : widest);
}

} // namespace

void requireShape(const Cloud& sample, const std::string& role) {
  if (sample.size() < 3) {
    throw Error("The " + role + " has " +
                counted(static_cast<std::int64_t>(sample.size()), "distinct finite point") +
                ", and registration needs at least 3. Use more points, or FitTransformation.");
  }
  const auto isHuge = [](const Vector3& point) { return point.lpNorm<Eigen::Infinity>() > 1e70; };
  if (std::any_of(sample.begin(), sample.end(), isHuge)) {
    throw Error("The " + role + " has coordinates beyond 1e70, too large to compute with. Remove " +
                "no-data markers, or make them NaN.");
  }
}

Target::Target(Executor& executor, const std::vector<CloudSegment>& points,
               std::vector<Triangle> triangles, int dimension, Warnings& warnings)
    : m_dimension(dimension) {
  const double limit = executor.rankCount() > 1 ? sharedTargetLimit : infinity;
  keepFinite(triangles, dimension);
  const double triangleCount = sumOverRanks(executor, static_cast<double>(triangles.size()));
  m_isMesh = triangleCount > 0 && triangleCount <= limit;
  Cloud cloud;
  if (m_isMesh) {
    m_triangles = gatherValues(executor, std::move(triangles));
    cloud = sampleTriangles(m_triangles, meshSampleCount);
  } else {
    cloud = gatherCloud(executor, points, dimension, limit);
    if (triangleCount > limit || countPoints(executor, points) > limit) {
      warnings.emplace_back("The ranks share at most a million of the Target's points, so "
                            "distances are to those and come out larger by up to their spacing. "
                            "Run on one rank for exact residuals.");
    }
  }

  const std::vector<CloudSegment> onMesh{{PointView(cloud)}};
  m_sample = drawDistinct(m_isMesh ? serialExecutor() : executor, m_isMesh ? onMesh : points,
                          dimension, shapeSampleCount);
  requireShape(m_sample, "Target");
  m_shape.emplace(m_sample);
  m_sorted.emplace(executor, cloud, m_shape->centre, sideAround(m_sample, m_shape->centre));
}

void Target::buildLevel(std::size_t index, std::size_t count, double sourceSpacing) {
  const Cloud& points = m_sorted->points();
  // The sample is short of the finest level, whose spacing follows from the one before.
  const double shortfall = std::max(1.0, static_cast<double>(std::min(count, points.size())) /
                                             static_cast<double>(m_sample.size()));
  const double spacing = spacingOf(m_sample, count) / std::pow(shortfall, 1.0 / (m_dimension - 1));
  Voxels voxels{points.size() <= count ? points : Cloud(), {}, spacing};
  if (voxels.centroids.empty()) {
    voxels = m_sorted->voxels(std::min(spacing, sourceSpacing));
    if (index + 1 < m_levels.size()) {
      voxels = withoutSparse(voxels);
    }
  }
  if (voxels.centroids.size() < 3) { // The points huddle in a few places.
    voxels = {points, {}, spacing};
  }
  m_levels.at(index) = std::make_unique<CloudSurface>(std::move(voxels), m_dimension);
}

void Target::buildExact(double edgeTolerance) {
  if (m_isMesh) {
    m_exact = std::make_unique<MeshSurface>(std::move(m_triangles), edgeTolerance);
    return;
  }
  auto points = std::make_unique<PointSurface>(*m_sorted);
  m_gap = points->medianGap();
  m_exact = std::move(points);
}

void Target::buildLevels(Executor& executor, const Cloud& sourceSample, const LevelSizes& sizes,
                         double scale) {
  buildFinest(executor, sourceSample, sizes, scale, 1);
  executor.forEach(m_levels.size() - 1, [&](std::size_t index) {
    buildLevel(index, sizes.at(index), scale * spacingOf(sourceSample, sizes.at(index)));
  });
}

void Target::buildFinest(Executor& executor, const Cloud& sourceSample, const LevelSizes& sizes,
                         double scale, double detail) {
  const double spacing = scale * spacingOf(sourceSample, sizes.back());
  executor.forEach(2, [&](std::size_t task) {
    if (task == 0) {
      buildLevel(m_levels.size() - 1, sizes.back(), spacing / detail);
    } else {
      buildExact(spacing / 4);
    }
  });
}

} // namespace transformfit
