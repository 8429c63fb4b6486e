#pragma once

#include "core/robust/Sample.h"

namespace transformfit {

/// A map and the pairs of a sample that lie within a threshold of it.
struct Consensus {
  Map map;
  double threshold = 0;
  OutlierMask outliers;
  std::size_t inlierCount = 0;
  double squaredError = 0; ///< of the inliers, without weights

  Consensus(const Sample& sample, const Map& consensusMap, double inlierThreshold);
};

/// How many sets must be drawn for one of them to hold inliers only.
double trialsNeeded(std::size_t inliers, std::size_t total, int setSize);

/// What a search aims for: the most pairs within `threshold` or, if that is 0, the tightest fit of
/// `quorum` pairs.
struct Goal {
  double threshold = 0;
  std::size_t quorum = 0;
};

/// Sample consensus with local refinement (Chum, Matas and Kittler 2003), scored by truncated
/// squares (Torr and Zisserman 2000) or by a quantile (Rousseeuw 1984). Nothing if every minimal
/// set is degenerate.
std::optional<Consensus> searchConsensus(const Sample& sample, const Model& model, const Goal& goal,
                                         std::uint64_t seed);

/// The consensus of the `count` pairs that are nearest to `map`.
Consensus nearestPairs(const Sample& sample, const Map& map, std::size_t count);

} // namespace transformfit
