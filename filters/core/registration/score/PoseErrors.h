#pragma once

#include "core/registration/icp/Motions.h"

namespace transformfit {

/// The covariance of a pose's twist, in two parts that add up.
struct PoseErrors {
  Eigen::MatrixXd held;
  Eigen::MatrixXd
      free; ///< each motion that the shape leaves free has the points' radius as its error
  int freeCount = 0;
  double leastInformation = 0; ///< of all motions, as in `Modes`

  /// About how far the held motions may move a point, as a root mean square.
  double ofAPoint() const { return std::sqrt(held.trace() - held.block<3, 3>(3, 3).trace() / 3); }
};

/// From how the patches pull against each other. Neighbouring points share their errors, so whole
/// clusters of patches count as one observation where that gives a clearly larger variance.
PoseErrors errorsOf(const IcpResult& found, int slidingMotions, const Eigen::MatrixXd& motions,
                    double radius);

} // namespace transformfit
