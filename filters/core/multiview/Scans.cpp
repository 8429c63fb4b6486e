#include "core/multiview/Scans.h"

#include "core/base/Quantile.h"
#include "core/registration/prepare/Downsampling.h"

namespace transformfit {
namespace {

/// More add nothing to a pose that several neighbours hold, and every rank keeps them all.
constexpr std::size_t mostPointsOfAScan = 100000;
constexpr std::size_t pointsToSample = 27000;

void completeScan(Scan& scan, int dimension, Cloud points, std::optional<Mesh> mesh) {
  Executor& serial = serialExecutor();
  if (mesh) {
    scan.target = std::make_unique<Target>(serial, std::move(*mesh), dimension);
    points = drawDistinct(serial, {{PointView(scan.target->cloud().points())}}, dimension,
                          pointsToSample);
  } else {
    Warnings none;
    scan.target = std::make_unique<Target>(serial, std::vector<CloudSegment>{{PointView(points)}},
                                           std::vector<Triangle>(), dimension, none);
  }
  scan.fineCount = fineCountFor(static_cast<double>(points.size()));
  scan.sample.assign(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(
                                                          std::min(points.size(), pointsToSample)));
  scan.target->buildFine(serial, scan.sample, scan.fineCount, 1);
}

/// By area, or the dense points near a scanner would outvote the rest.
Samples evenSampleOf(const Scan& scan) {
  const DownsampledCloud& coarse = *scan.downsampled;
  const Cloud centroids = voxelise(scan.sample, coarse.spacing() / 2).centroids;
  Samples samples{drawDistinct(serialExecutor(), {{PointView(centroids)}}, coarse.dimension(),
                               centroids.size()),
                  {},
                  {}};
  for (const Vector3& point : samples.points) {
    const LocalPlane& plane = coarse.plane(coarse.tree().nearest(point));
    samples.normals.push_back(plane.hasNormal ? plane.normal : Vector3::Zero());
  }
  return samples;
}

double typicalThickness(const Scan& scan) {
  std::vector<double> thicknesses(std::min<std::size_t>(200, scan.evenSample.size()));
  for (std::size_t i = 0; i < thicknesses.size(); ++i) {
    std::size_t element = 0;
    scan.surface().closest(scan.evenSample.points[i], element);
    thicknesses[i] = scan.surface().patchAt(element).thickness;
  }
  return medianOf(std::move(thicknesses));
}

} // namespace

void forEachLongTask(Executor& executor, std::size_t count,
                     const std::function<void(std::size_t)>& task) {
  constexpr std::size_t batchSize = 64;
  for (std::size_t first = 0; first < count; first += batchSize) {
    executor.forEach(std::min(batchSize, count - first), [&](std::size_t i) { task(first + i); });
  }
}

const Surface& Scan::surface() const {
  return target->isMesh() ? target->exact() : target->fine();
}

Scans::Scans(Executor& executor, std::vector<ScanInput> inputs, const Model& model, bool searches,
             Warnings& warnings)
    : std::vector<Scan>(inputs.size()), m_model(model) {
  std::vector<Cloud> clouds;
  std::vector<std::optional<Mesh>> meshes;
  for (ScanInput& input : inputs) {
    executor.checkAbort();
    meshes.push_back(gatherMesh(executor, std::move(input.triangles), {}, model.dimension,
                                input.title, warnings));
    clouds.push_back(drawDistinct(executor, input.points, model.dimension, mostPointsOfAScan));
    requireShape(clouds.back(), input.title);
  }
  forEachLongTask(executor, size(), [&](std::size_t i) {
    completeScan((*this)[i], model.dimension, std::move(clouds[i]), std::move(meshes[i]));
  });
  downsample(executor, searches);
}

void Scans::downsample(Executor& executor, bool searches) {
  const int dimension = m_model.dimension;
  const double count = downsampledCount(dimension, true);
  std::vector<double> suitable(size());
  std::vector<double> finest(size());
  std::vector<double> coarsest(size());
  forEachLongTask(executor, size(), [&](std::size_t i) {
    const Coverage coverage((*this)[i].sample, dimension, count);
    suitable[i] = coverage.spacingFor(count);
    finest[i] = coverage.spacingFor(widestRatio * count);
    coarsest[i] = coverage.spacingFor(leastShareOfPoints * count);
  });
  // Quantiles, so that a scan in other units does not set the spacing of the rest. Nor does a
  // scrap.
  constexpr double smallScans = 0.25;
  constexpr std::size_t scrapRatio = 20;
  std::size_t mostPoints = 0;
  for (const Scan& scan : *this) {
    mostPoints = std::max(mostPoints, scan.sample.size());
  }
  const auto withoutScraps = [&](const std::vector<double>& values) {
    std::vector<double> kept;
    for (std::size_t i = 0; i < size(); ++i) {
      if (scrapRatio * (*this)[i].sample.size() >= mostPoints) {
        kept.push_back(values[i]);
      }
    }
    return kept;
  };
  m_spacing =
      std::max(quantileOf(withoutScraps(suitable), smallScans), medianOf(withoutScraps(finest)));
  forEachLongTask(executor, size(), [&](std::size_t i) {
    Scan& scan = (*this)[i];
    scan.isComparable = 2 * m_spacing > finest[i] && m_spacing < 2 * coarsest[i];
    scan.downsampled =
        downsampled(*scan.target, dimension,
                    scan.isComparable ? std::min(m_spacing, coarsest[i]) : suitable[i]);
    for (const Vector3& point : scan.downsampled->points()) {
      scan.extent = std::max(scan.extent, (point - scan.shape().centre).norm());
    }
    if (searches) {
      scan.features = std::make_unique<Features>(serialExecutor(), *scan.downsampled);
    }
    scan.evenSample = evenSampleOf(scan);
    scan.roughness = typicalThickness(scan);
  });
}

Problem Scans::problemOf(std::size_t source, std::size_t target) const {
  const Scan& scan = at(source);
  return {serialExecutor(),   m_model, scan.sample, scan.fineCount, scan.shape(),
          *at(target).target, infinity};
}

double Scans::expectedSeam(std::size_t scan, std::size_t other) const {
  constexpr double leastSeam = 0.04; // in spacings; smoothed scans are less exact than smooth
  return std::max(std::hypot(at(scan).roughness, at(other).roughness), leastSeam * m_spacing);
}

Pose Scans::placementOf(std::size_t scan) const {
  return {at(scan).shape().centre, at(scan).shape().centre};
}

double Scans::shareNear(std::size_t source, std::size_t target, const Pose& pose,
                        double reach) const {
  const Scan& from = at(source);
  const Scan& to = at(target);
  if ((pose(from.shape().centre) - to.shape().centre).norm() > from.extent + to.extent + reach) {
    return 0;
  }
  const std::size_t count = std::min<std::size_t>(100, from.downsampled->size());
  double near = 0;
  for (std::size_t i = 0; i < count; ++i) {
    near += to.downsampled->isWithin(pose(from.downsampled->points()[i]), reach) ? 1 : 0;
  }
  return near / static_cast<double>(count);
}

} // namespace transformfit
