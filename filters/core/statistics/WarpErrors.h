#pragma once

#include "core/apply/Motion.h"
#include "core/warps/SplineSystem.h"

namespace transformfit {

/// The uncertainty of a warp. A spline is taken as the mean of a Gaussian process, given the pairs.
class WarpErrors {
public:
  /// The motion must be a warp, and outlive this.
  explicit WarpErrors(const Motion& motion);

  /// Whether the fit had a pair to spare.
  bool areKnown() const;

  /// Writes the root mean square error of each moved point and, unless `tensors` is null, the nine
  /// values of its covariance.
  void compute(Executor& executor, const PointView& points, double* errors, double* tensors) const;

private:
  const Motion& m_motion;
  std::optional<SplineSystem> m_system;
};

} // namespace transformfit
