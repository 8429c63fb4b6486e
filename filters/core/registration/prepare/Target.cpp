#include "core/registration/prepare/Target.h"

#include "core/base/Text.h"
#include "core/surface/PointSurface.h"

namespace transformfit {
namespace {

constexpr double meshSampleCount = 50000;
constexpr std::size_t shapeSampleCount = 1000;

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
  if (auto mesh = gatherMesh(executor, std::move(triangles), {}, dimension, "Target", warnings)) {
    takeMesh(executor, std::move(*mesh));
    return;
  }
  const double limit = executor.rankCount() > 1 ? sharedTargetLimit : infinity;
  if (countPoints(executor, points) > limit) {
    warnings.emplace_back("The ranks share at most a million of the Target's points, so "
                          "distances are to those and come out larger by up to their spacing. "
                          "Run on one rank for exact residuals.");
  }
  m_sample = drawDistinct(executor, points, dimension, shapeSampleCount);
  sort(executor, gatherCloud(executor, points, dimension, limit));
}

Target::Target(Executor& executor, Mesh mesh, int dimension) : m_dimension(dimension) {
  takeMesh(executor, std::move(mesh));
}

void Target::takeMesh(Executor& executor, Mesh mesh) {
  m_isMesh = true;
  const Cloud cloud = mesh.sample(meshSampleCount).points;
  m_sample = drawDistinct(serialExecutor(), {{PointView(cloud)}}, m_dimension, shapeSampleCount);
  m_mesh = std::move(mesh);
  sort(executor, cloud);
}

void Target::sort(Executor& executor, const Cloud& cloud) {
  requireShape(m_sample, "Target");
  m_shape.emplace(m_sample);
  m_sorted.emplace(executor, cloud, m_shape->centre, sideAround(m_sample, m_shape->centre));
}

void Target::buildVoxels(std::size_t count, double sourceSpacing) {
  const Cloud& points = m_sorted->points();
  // The sample has fewer than `count` points, so its spacing is scaled down to theirs.
  const double shortfall = std::max(1.0, static_cast<double>(std::min(count, points.size())) /
                                             static_cast<double>(m_sample.size()));
  const double spacing = spacingOf(m_sample, count) / std::pow(shortfall, 1.0 / (m_dimension - 1));
  Voxels voxels{points.size() <= count ? points : Cloud(), {}, spacing};
  if (voxels.centroids.empty()) {
    voxels = m_sorted->voxels(std::min(spacing, sourceSpacing));
  }
  if (voxels.centroids.size() < 3) { // The points huddle in a few places.
    voxels = {points, {}, spacing};
  }
  m_fine = std::make_unique<CloudSurface>(std::move(voxels), m_dimension);
}

void Target::buildExact(double edgeTolerance) {
  if (m_mesh) {
    m_exact = std::make_unique<MeshSurface>(std::move(*m_mesh), edgeTolerance);
    m_mesh.reset();
  } else if (!m_exact) {
    auto points = std::make_unique<PointSurface>(*m_sorted);
    m_gap = points->medianGap();
    m_exact = std::move(points);
  }
}

void Target::buildFine(Executor& executor, const Cloud& sourceSample, std::size_t count,
                       double scale) {
  const double spacing = scale * spacingOf(sourceSample, count);
  executor.forEach(2, [&](std::size_t task) {
    if (task == 0) {
      buildVoxels(count, spacing / 2); // Small overlaps drift on coarser voxels.
    } else {
      buildExact(spacing / 4);
    }
  });
}

} // namespace transformfit
