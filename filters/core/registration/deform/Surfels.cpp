#include "core/registration/deform/Surfels.h"

#include "core/base/Quantile.h"
#include "core/registration/prepare/Downsampling.h"
#include "core/surface/Grid.h"

#include <numeric>

namespace transformfit {
namespace {

/// The first of these samples of a mesh, which are in random order.
Surfels ofMesh(const Samples& samples, double count) {
  std::vector<std::size_t> first(std::min(samples.size(), static_cast<std::size_t>(count)));
  std::iota(first.begin(), first.end(), 0);
  Surfels surfels{samples.selected(first), 0, 0, true};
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
  surfels.roughness = medianOf(std::move(thicknesses));
  return surfels;
}

} // namespace

Surfels surfelsOfInput(const Datasets& datasets, double count) {
  Surfels surfels;
  if (const Samples* area = datasets.inputArea()) {
    surfels = ofMesh(*area, count);
  } else {
    const Samples& all = datasets.points();
    const int dimension = datasets.dimension();
    surfels =
        ofCloud({all.points, dimension, Coverage(all.points, dimension, count).spacingFor(count)});
    if (!all.weights.empty()) {
      const PointTree tree(all.points);
      for (const Vector3& point : surfels.points) {
        surfels.weights.push_back(all.weights[tree.nearest(point)]);
      }
    }
  }
  const Map back = datasets.start().map.inverse();
  surfels.move(back);
  const double scale = back.linearPart().col(0).norm();
  surfels.spacing *= scale;
  surfels.roughness *= scale;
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
