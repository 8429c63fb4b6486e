#pragma once

#include "core/surface/MeshSurface.h"

#include <map>

namespace transformfit {

/// The smooth faces of a design that points mark as datums.
class DatumMarks {
public:
  /// `marks` has x, y, z and a datum from 0 to 3 for each; a later one wins. Throws `Error` for one
  /// that is not so or lies off the design, and if no rank has triangles.
  DatumMarks(Executor& executor, std::vector<Triangle> triangles, const std::vector<double>& marks,
             double featureDegrees);

  /// Of the marked face on which the first of these triangles of the design lies.
  std::optional<int> datumOf(const std::vector<Triangle>& triangles) const;

private:
  MeshSurface m_surface;
  double m_radius;
  std::vector<std::uint32_t> m_smoothFaces; ///< of each triangle
  std::map<std::uint32_t, int> m_datums;
};

} // namespace transformfit
