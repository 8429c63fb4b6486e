#pragma once

#include "core/base/Error.h"
#include "core/sums/Moments.h"
#include "core/surface/Samples.h"

#include <optional>

namespace transformfit {

/// A triangle or a segment, with what its neighbours say about it.
struct Face {
  Triangle corners;
  Vector3 normal = Vector3::Zero(); ///< a segment's points to its right in the xy plane
  double measure = 0;               ///< the area, or a segment's length
  double weight = 1;
  /// What lies on an open border: bit i for the edge from corner i, and bit 3 + i for corner i.
  std::uint8_t borders = 0;
  bool isClosed = false; ///< the faces that it is joined with have no border

  bool isSegment() const { return corners[1] == corners[2] && corners[0] != corners[1]; }
};

/// Faces that are joined where their corners are equal, and wound one way: out of a closed shell,
/// into a cavity, and as most of its area is on an open one. Their order and their first corners
/// do not depend on those that they came with.
class Mesh {
public:
  enum class Bodies {
    AsGiven, ///< all corners stay
    United   ///< seams are closed, and faces inside another body or between two are cut away
  };

  /// `weights` are none, or one for each triangle. Triangles that are not finite are left out.
  explicit Mesh(const std::vector<Triangle>& triangles, const std::vector<double>& weights = {},
                Bodies bodies = Bodies::AsGiven);

  const std::vector<Face>& faces() const { return m_faces; }

  /// Of the faces with a weight above 0.
  double measure() const { return m_measure; }
  bool isClosed() const { return m_isClosed; }

  /// Exact, by area and weight.
  Moments moments() const;

  /// About `count` points, spread evenly over the faces with a weight above 0, in random order.
  Samples sample(double count) const;

private:
  friend class MeshSurface; // It sorts the faces along its tree.

  std::vector<Face> m_faces;
  double m_measure = 0;
  bool m_isClosed = false;
};

/// What ranks may exchange of the target, in points or in triangles.
constexpr double sharedTargetLimit = 1e6;

/// The triangles of all ranks, flattened in 2D and united. Nothing if there are none, or with a
/// warning that names the input, if there are too many to share. `weights` are none, or one for
/// each.
std::optional<Mesh> gatherMesh(Executor& executor, std::vector<Triangle> triangles,
                               std::vector<double> weights, int dimension, const std::string& role,
                               Warnings& warnings);

} // namespace transformfit
