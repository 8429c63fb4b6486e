#pragma once

#include "core/surface/Clouds.h"

namespace transformfit {

/// A cloud in the caller's memory. The readers are none, or one for each segment.
struct CloudWithArrays {
  std::vector<CloudSegment> segments;
  std::vector<TupleReader> normals;
  std::vector<TupleReader> weights;
};

/// Points of a surface, with what else is known of them.
struct Samples {
  Cloud points;
  Cloud normals;               ///< none, or of length 1, or 0 where one is unknown
  std::vector<double> weights; ///< none if all count the same
  bool isOfClosedMesh = false;

  std::size_t size() const { return points.size(); }
  double weight(std::size_t index) const { return weights.empty() ? 1 : weights[index]; }

  /// Those at these indices, in this order.
  Samples selected(const std::vector<std::size_t>& indices) const;

  /// For each of these points, the weight of the nearest sample; none if the samples have none.
  std::vector<double> weightsNear(const Cloud& others) const;

  CloudWithArrays view() const;

  /// Moves the points, and turns the normals with them.
  void move(const Map& map);
};

/// Looks up the normals and the weights of points that were drawn from the cloud. Of a repeated
/// point's values it takes the largest, so that their order does not matter.
Samples withArrays(Executor& executor, const CloudWithArrays& cloud, int dimension, Cloud drawn);

} // namespace transformfit
