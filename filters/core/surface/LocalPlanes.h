#pragma once

#include "core/surface/Normals.h"
#include "core/surface/SignedDistance.h"

namespace transformfit {

/// Signed distances to a cloud: to the plane through the neighbours of the nearest point.
class LocalPlanes {
public:
  /// Which side is positive.
  enum class Orientation {
    OwnNormals,
    QueryNormals,
    AlongAxis, ///< consistently, and mostly towards `axis`
    Outwards   ///< consistently, and mostly away from the centre
  };

  /// The points are distinct, and at least as many as the dimension.
  LocalPlanes(Samples samples, int dimension, bool queriesHaveNormals);

  Orientation orientation() const { return m_orientation; }
  int axis() const { return m_axis; }

  /// `element` is as for `Surface::closest`.
  SignedDistance at(const Vector3& query, const Vector3& normal, double reach,
                    std::size_t& element) const;

private:
  struct Neighbourhood;
  Neighbourhood around(std::size_t index) const;
  void widenAboveTheNoise(const Cloud& some);
  void orientConsistently(const Cloud& some);

  Samples m_samples;
  int m_dimension;
  PointTree m_tree;
  double m_widening = 1; ///< of the neighbourhoods, beyond the nearest few points
  Orientation m_orientation = Orientation::OwnNormals;
  int m_axis = 2;
  std::unique_ptr<DownsampledCloud> m_coarse; ///< with normals, if they have to be estimated
  Cloud m_coarseNormals;
};

} // namespace transformfit
