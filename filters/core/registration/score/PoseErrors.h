#pragma once

#include "core/registration/icp/Motions.h"

namespace transformfit {

/// The covariance of a pose's twist, in two parts that add up.
struct PoseErrors {
  Eigen::MatrixXd held;
  Eigen::MatrixXd
      free; ///< each motion that the shape leaves free has the points' radius as its error
  int freeCount = 0;
};

/// From how the patches pull against each other. Neighbouring points share their errors, so whole
/// clusters of patches count as one observation where that gives a clearly larger variance.
PoseErrors errorsOf(const IcpResult& found, const Model& model, double radius);

} // namespace transformfit
