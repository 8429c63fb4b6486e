#pragma once

#include "core/estimators/Estimator.h"

namespace transformfit {

/// LO-RANSAC (Chum, Matas and Kittler 2003). With a `threshold` it scores by truncated squares
/// (MSAC: Torr and Zisserman 2000). With 0 it seeks the tightest fit of `quorum` pairs (least
/// median of squares: Rousseeuw 1984). Nothing if every minimal set is degenerate.
std::optional<Hypothesis> ransac(const PairSample& sample, const Estimator& estimator,
                                 double threshold, std::size_t quorum, std::uint64_t seed);

} // namespace transformfit
