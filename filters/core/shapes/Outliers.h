#pragma once

#include "core/shapes/Procrustes.h"

namespace transformfit {

/// A warning for each specimen that lies far from the rest, looks mirrored, or has two landmarks
/// swapped. `scores` has a row for each specimen, on all principal components.
Warnings warningsOnOutliers(Executor& executor, const Specimens& specimens,
                            const Superimposition& shapes, const Eigen::MatrixXd& scores);

} // namespace transformfit
