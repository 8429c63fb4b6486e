#include "core/registration/deform/Surfels.h"

#include "core/base/Quantile.h"
#include "core/registration/prepare/Downsampling.h"
#include "core/surface/Coverage.h"
#include "core/surface/Normals.h"

#include <numeric>

namespace transformfit {
namespace {

/// The first of these samples of a mesh, which are in random order.
Surfels ofMesh(const Samples& samples, double count) {
  std::vector<std::size_t> first(std::min(samples.size(), static_cast<std::size_t>(count)));
  std::iota(first.begin(), first.end(), 0);
  Surfels surfels{samples.selected(first), 0, 0, true};
  surfels.facesOutwards = samples.isOfClosedMesh;
  surfels.spacing = spacingOf(surfels.points, surfels.size());
  return surfels;
}

Surfels ofCloud(const DownsampledCloud& cloud) {
  Surfels surfels{{cloud.points(), {}, {}}, cloud.spacing(), 0, false};
  std::vector<double> thicknesses;
  for (std::size_t i = 0; i < cloud.size(); ++i) {
    surfels.normals.push_back(cloud.plane(i).normal);
    thicknesses.push_back(cloud.plane(i).thickness);
  }
  surfels.regions = orientedNormals(cloud).regions;
  surfels.roughness = medianOf(std::move(thicknesses));
  return surfels;
}

} // namespace

Surfels surfelsOfInput(const Datasets& datasets, double count) {
  if (const Samples* area = datasets.inputArea()) {
    Samples unmoved = *area;
    unmoved.move(datasets.start().map.inverse());
    return ofMesh(unmoved, count);
  }
  const Cloud& points = datasets.unmovedSample();
  const int dimension = datasets.dimension();
  Surfels surfels =
      ofCloud({points, dimension, Coverage(points, dimension, count).spacingFor(count)});
  surfels.weights = Samples{points, {}, datasets.points().weights}.weightsNear(surfels.points);
  return surfels;
}

Surfels surfelsOfTarget(const Datasets& datasets, double count) {
  const Target& target = datasets.target();
  if (target.isMesh()) {
    return ofMesh(target.meshSurface().mesh().sample(count), count);
  }
  const int dimension = datasets.dimension();
  return ofCloud(*downsampled(
      target, dimension, Coverage(target.cloud().points(), dimension, count).spacingFor(count)));
}

} // namespace transformfit
