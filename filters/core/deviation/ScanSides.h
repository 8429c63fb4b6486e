#pragma once

#include "core/surface/Normals.h"
#include "core/surface/SignedDistance.h"

#include <memory>

namespace transformfit {

/// Which way the surface of a scan looks. A point that has sunk over half way through a wall is
/// nearer to its back, but belongs to the face that looks its way.
class ScanSides {
public:
  /// Null if the sample is no surface, or the mesh has no thin walls there. `radius` is the mesh's,
  /// which must outlive it.
  static std::unique_ptr<ScanSides> of(Executor& executor, const Samples& sample, int dimension,
                                       const MeshSurface& mesh, double radius);

  ScanSides(const Samples& sample, const MeshSurface& mesh, double radius);

  bool usesOwnNormals() const { return !m_ownNormals.empty(); }

  /// `nearest` is the distance to the face `element`, and `normal` the point's own or 0.
  SignedDistance corrected(const SignedDistance& nearest, std::size_t element, const Vector3& point,
                           const Vector3& normal, std::size_t& hint) const;

private:
  void estimateNormals(int dimension);
  void chooseSide(Executor& executor, double noise);
  Vector3 estimatedAt(const Vector3& point, std::size_t& hint) const;
  bool hasLayerAt(const Vector3& place, const Vector3& outwards, double slack) const;

  const MeshSurface& m_mesh;
  double m_thickestWall;
  Cloud m_points;
  PointTree m_tree;
  Cloud m_ownNormals;   ///< of those, if they came with oriented ones
  double m_ownSide = 1; ///< -1 if those look into the mesh
  std::unique_ptr<DownsampledCloud> m_coarse;
  OrientedNormals m_estimated; ///< out of the mesh
};

} // namespace transformfit
