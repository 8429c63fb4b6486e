#pragma once

#include "core/sums/Pairs.h"
#include "core/warps/Warp.h"

namespace transformfit {

/// The warp's basis at a tile's pairs, then the three columns of their residuals. Overwrites the
/// tile.
void basisAndResiduals(const Warp& warp, Tile& tile, std::vector<Column>& columns);

/// The weighted products of those columns, over all ranks: normal equations for a change of the
/// warp. Memory does not grow with the pairs, nor do the sums depend on the number of threads.
Eigen::MatrixXd sumBasisProducts(const PairSet& pairs, const Warp& warp, double normaliser);

} // namespace transformfit
