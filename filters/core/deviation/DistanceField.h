#pragma once

#include "core/deviation/DeviationRequest.h"
#include "core/deviation/ScanSides.h"
#include "core/surface/LocalPlanes.h"

#include <unordered_map>

namespace transformfit {

/// Measures points of the Input against the Target's faces, its bare points, or the nearer of both.
/// Every rank holds the same one.
class DistanceField {
public:
  /// Takes the triangles out of `inputs`. Throws `Error` if the Target has too few points.
  DistanceField(DeviationInputs& inputs, double maximumDistance, Warnings& warnings);

  /// From now on a point is measured to the face that looks its way, if this sample of the Input
  /// is a surface.
  void findSides(Executor& executor, const Samples& sample, int dimension);

  /// Where the last point was nearest.
  struct Hints {
    std::size_t face = 0;
    std::size_t point = 0;
    std::size_t normal = 0;
  };

  /// `normal` is the point's own, or 0.
  SignedDistance at(const Vector3& point, Vector3 normal, Hints& hints) const;

  /// False inside a volume.
  bool takes(const Vector3& point) const;

  bool usesInputNormals() const;

  /// Null if the Target is a cloud.
  const Mesh* mesh() const { return m_mesh ? &m_mesh->mesh() : nullptr; }

  /// Of the Target, as a root mean square.
  double radius() const { return m_radius; }

  /// Distances below this are lost in coordinates of single precision.
  double rounding() const { return m_rounding; }

  /// Which side is positive, as a phrase.
  std::string signConvention() const;

private:
  void takeCorners(Executor& executor, std::vector<Triangle> triangles, int dimension);

  double m_reach;
  bool m_takesCornersOnly;
  std::optional<MeshSurface> m_mesh;
  std::unique_ptr<ScanSides> m_sides;
  std::optional<LocalPlanes> m_cloud;
  std::unordered_map<std::uint64_t, Vector3> m_cornerNormals; ///< of the Input, by their hash
  double m_radius = 0;
  double m_rounding = 0;
};

} // namespace transformfit
