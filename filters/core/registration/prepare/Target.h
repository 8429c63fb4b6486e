#pragma once

#include "core/base/Error.h"
#include "core/surface/CloudSurface.h"
#include "core/surface/MeshSurface.h"
#include "core/surface/Shape.h"
#include "core/surface/SortedCloud.h"

#include <optional>

namespace transformfit {

/// How many source points the last iterations use. More points give a more exact result.
inline std::size_t fineCountFor(double sourceCount) {
  return static_cast<std::size_t>(std::clamp(sourceCount / 24, 3000.0, 50000.0));
}

/// Up to this many points on each side may be the same landmarks in another order.
constexpr std::size_t mostLandmarks = 64;

/// The target as it is, and in voxels. Every rank holds the same one.
class Target {
public:
  /// With `triangles` on any rank those are the target; otherwise the points are.
  Target(Executor& executor, const std::vector<CloudSegment>& points,
         std::vector<Triangle> triangles, int dimension, Warnings& warnings);

  Target(Executor& executor, Mesh mesh, int dimension);

  const Shape& shape() const { return *m_shape; }

  /// Builds `fine` for `count` points of this sample of the source, which will grow by about
  /// `scale`.
  void buildFine(Executor& executor, const Cloud& sourceSample, std::size_t count, double scale);

  /// Builds `exact` alone, unless that is there already.
  void buildExact(double edgeTolerance = 0);

  /// The points, or an even sample of the triangles.
  const SortedCloud& cloud() const { return *m_sorted; }

  const CloudSurface& fine() const { return *m_fine; }

  /// The triangles, or else the points as they are.
  const Surface& exact() const { return *m_exact; }

  bool isMesh() const { return m_isMesh; }

  /// `exact`, of a mesh.
  const MeshSurface& meshSurface() const { return dynamic_cast<const MeshSurface&>(*m_exact); }

  /// The median distance between neighbouring points; 0 for a mesh.
  double gap() const { return m_gap; }

private:
  void buildVoxels(std::size_t count, double sourceSpacing);
  void takeMesh(Executor& executor, Mesh mesh);
  void sort(Executor& executor, const Cloud& cloud);

  int m_dimension;
  bool m_isMesh = false;
  std::optional<Mesh> m_mesh; ///< until `exact` takes it
  Cloud m_sample;
  std::optional<Shape> m_shape;
  std::optional<SortedCloud> m_sorted;
  std::unique_ptr<CloudSurface> m_fine;
  std::unique_ptr<Surface> m_exact;
  double m_gap = 0;
};

/// Throws `Error`, naming the input, if the sample is too small to register.
void requireShape(const Cloud& sample, const std::string& role);

} // namespace transformfit
