#pragma once

#include "core/estimators/Estimator.h"
#include "core/models/Assumptions.h"

// How RANSAC is run on a sample, with a threshold or without.
namespace transformfit {

/// Nothing if no more pairs agree than chance would bring together.
std::optional<Hypothesis> findConsensus(const Sample& sample, const Estimator& estimator,
                                        const RobustOptions& options);

/// A warp has no minimal set, so its consensus grows from that of its `affine` variant.
std::optional<Hypothesis> findWarpConsensus(const Sample& sample, const Estimator& warp,
                                            const Estimator& affine, const RobustOptions& options);

/// Grows a tight core of pairs until its threshold and its inliers agree. A few clean pairs can fit
/// tightly by chance, so it grows on from there and keeps the stop with the most evidence.
Hypothesis growConsensus(const Sample& sample, const Estimator& estimator, const Hypothesis& core);

/// A-contrario RANSAC (Moisan and Stival 2004): the consensus, of any size and at any threshold,
/// that unrelated points would least often give. Nothing if they might well give it.
std::optional<Hypothesis> findLeastLikelyByChance(const Sample& sample, const Estimator& estimator,
                                                  std::uint64_t seed);

} // namespace transformfit
