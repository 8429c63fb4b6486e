#pragma once

#include "core/surface/Clouds.h"

namespace transformfit {

/// How a surface runs near one of its points.
struct Patch {
  /// Weighs an offset by direction: 1 across the surface and nearly 0 along it. Where the points
  /// fill a volume it is nearly the same in all directions.
  Matrix3 metric = Matrix3::Identity();
  double radius = 0;    ///< a point that lies further than this along the surface is off its edge
  double thickness = 0; ///< root mean square distance of the neighbours from their plane
};

/// Something to match points with. All methods are safe from several threads.
class Surface {
public:
  virtual ~Surface() = default;

  /// `element`, a point or a triangle, is a guess on entry and the answer on return.
  virtual Vector3 closest(const Vector3& query, std::size_t& element) const = 0;

  /// The same, but any point further than `reach` may stand for the closest if that is, too.
  virtual Vector3 closestWithin(const Vector3& query, double /*reach*/,
                                std::size_t& element) const {
    return closest(query, element);
  }

  bool isWithin(const Vector3& query, double reach) const {
    std::size_t element = 0;
    return (closestWithin(query, reach, element) - query).norm() < reach;
  }

  virtual Patch patchAt(std::size_t element) const = 0;
};

} // namespace transformfit
