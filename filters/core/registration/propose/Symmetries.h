#pragma once

#include "core/registration/icp/Icp.h"
#include "core/surface/MeshSurface.h"
#include "core/surface/Shape.h"

namespace transformfit {

struct Symmetry {
  Pose motion;
  bool turnsOver = false; ///< it lays an open mesh's front on its back
};

/// The rotations of the model, other than none, that lay a mesh on itself.
class Symmetries {
public:
  /// `nearness` is how far from itself most of a nearly symmetric mesh may end.
  Symmetries(const Model& model, const MeshSurface& surface, double nearness);

  /// Those that no point of the mesh betrays.
  const std::vector<Symmetry>& exact() const { return m_exact; }

  /// Those that only details do, as a keyway in a gear or the letters on a cube.
  const std::vector<Symmetry>& near() const { return m_near; }

  /// Whether any motion is an exact one, if it is uncertain by `slack`.
  bool isExact(const Pose& motion, double slack = 0) const;

private:
  void consider(const Matrix3& rotation);
  void considerTurnsAbout(const Vector3& axis, bool mayFlip);
  double shareWithin(const Pose& motion, double distance, double enough) const;

  const MeshSurface& m_surface;
  Moments m_moments;
  Shape m_shape;
  Samples m_samples;
  double m_nearness;
  std::vector<Matrix3> m_tried{Matrix3::Identity()};
  std::vector<Symmetry> m_exact;
  std::vector<Symmetry> m_near;
};

} // namespace transformfit
