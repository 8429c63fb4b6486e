#pragma once

#include "core/sums/Pairs.h"
#include "core/warps/Warp.h"

namespace transformfit {

/// The weighted products of the warp's basis and then the three residuals, over all ranks: normal
/// equations for a change of the warp, whose kernels must still be 0. Memory does not grow with the
/// pairs, nor do the sums depend on the number of threads.
Eigen::MatrixXd sumBasisProducts(const PairSet& pairs, const Warp& warp, double normaliser);

} // namespace transformfit
