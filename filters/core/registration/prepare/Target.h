#pragma once

#include "core/base/Error.h"
#include "core/surface/CloudSurface.h"
#include "core/surface/MeshSurface.h"
#include "core/surface/Shape.h"
#include "core/surface/SortedCloud.h"

#include <optional>

namespace transformfit {

/// How many source points each level, from coarse to fine, iterates on.
using LevelSizes = std::array<std::size_t, 3>;

/// The finest grows with the source, so that more points give a more exact result.
inline LevelSizes levelSizesFor(double sourceCount) {
  return {300, 1000, static_cast<std::size_t>(std::clamp(sourceCount / 24, 3000.0, 50000.0))};
}

/// Up to this many points on each side may be the same landmarks in another order.
constexpr std::size_t mostLandmarks = 64;

/// The target at each level of detail. Every rank holds the same one.
class Target {
public:
  /// With `triangles` on any rank those are the target; otherwise the points are.
  Target(Executor& executor, const std::vector<CloudSegment>& points,
         std::vector<Triangle> triangles, int dimension, Warnings& warnings);

  Target(Executor& executor, Mesh mesh, int dimension);

  const Shape& shape() const { return *m_shape; }

  /// Builds the finest level, which is all that a search needs, for this sample of the source,
  /// which will grow by about `scale`. `detail` divides its voxels' size.
  void buildFinest(Executor& executor, const Cloud& sourceSample, const LevelSizes& sizes,
                   double scale, double detail);

  /// The same for all levels. In compat/.
  void buildLevels(Executor& executor, const Cloud& sourceSample, const LevelSizes& sizes,
                   double scale);

  /// Builds `exact` alone, unless that is there already.
  void buildExact(double edgeTolerance = 0);

  /// The points, or an even sample of the triangles.
  const SortedCloud& cloud() const { return *m_sorted; }

  const CloudSurface& level(std::size_t index) const { return *m_levels.at(index); }

  /// The triangles, or else the points as they are.
  const Surface& exact() const { return *m_exact; }

  bool isMesh() const { return m_isMesh; }

  /// `exact`, of a mesh.
  const MeshSurface& meshSurface() const { return dynamic_cast<const MeshSurface&>(*m_exact); }

  /// The median distance between neighbouring points; 0 for a mesh.
  double gap() const { return m_gap; }

private:
  void buildLevel(std::size_t index, std::size_t count, double sourceSpacing);
  void takeMesh(Executor& executor, Mesh mesh);
  void sort(Executor& executor, const Cloud& cloud);

  int m_dimension;
  bool m_isMesh = false;
  std::optional<Mesh> m_mesh; ///< until `exact` takes it
  Cloud m_sample;
  std::optional<Shape> m_shape;
  std::optional<SortedCloud> m_sorted;
  std::array<std::unique_ptr<CloudSurface>, 3> m_levels;
  std::unique_ptr<Surface> m_exact;
  double m_gap = 0;
};

/// Throws `Error`, naming the input, if the sample is too small to register.
void requireShape(const Cloud& sample, const std::string& role);

} // namespace transformfit
