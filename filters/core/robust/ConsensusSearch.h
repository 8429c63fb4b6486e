#pragma once

#include "core/estimators/Estimator.h"
#include "core/models/Assumptions.h"

// How RANSAC is run on a sample, with a threshold or without.
namespace transformfit {

/// Nothing if no more pairs agree than chance would bring together.
std::optional<Hypothesis> findConsensus(const PairSample& sample, const Estimator& estimator,
                                        const RobustOptions& options);

/// A warp has no minimal set, so its consensus grows from that of its `affine` variant.
std::optional<Hypothesis> findWarpConsensus(const PairSample& sample, const Estimator& warp,
                                            const Estimator& affine, const RobustOptions& options);

} // namespace transformfit
