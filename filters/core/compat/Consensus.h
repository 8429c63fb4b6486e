#pragma once

#include "core/robust/Robust.h"
#include "core/solvers/iterative/IterativeSolver.h"

// The steps of robust fitting as 1.0 and 1.1 declared them, over today's one estimator.
namespace transformfit {

struct Consensus {
  Map map;
  double threshold = 0;
  OutlierMask outliers;
  std::size_t inlierCount = 0;
  double squaredError = 0;

  Consensus(const Sample& sample, const Map& consensusMap, double inlierThreshold);
};

struct Goal {
  double threshold = 0;
  std::size_t quorum = 0;
};

double trialsNeeded(std::size_t inliers, std::size_t total, int setSize);
std::optional<Consensus> searchConsensus(const Sample& sample, const Model& model, const Goal& goal,
                                         std::uint64_t seed);
Consensus nearestPairs(const Sample& sample, const Map& map, std::size_t count);
std::optional<Consensus> findMinority(const Sample& sample, const Model& model, std::uint64_t seed);
double roundingThreshold(const Moments& inliers);
double noiseThreshold(const Model& model, const Moments& inliers, double squaredError);
Consensus growConsensus(const Sample& sample, const Model& model, const Consensus& core);
double logEvidence(const Sample& sample, const Model& model, const Consensus& consensus);
double chanceWithin(const Sample& sample, const Model& model, double distance);
bool isBeyondChance(const Sample& sample, const Model& model, const Consensus& consensus);
double looseness(const Sample& sample, const Consensus& consensus);

struct AxisSquares {
  Vector3 squares = Vector3::Zero();
  Vector3 counts = Vector3::Zero();

  static AxisSquares of(const Vector3& residual, const Vector3& weights);
  void operator+=(const AxisSquares& other);
  double threshold(const IterativeSolution& solution) const;
};

struct GeneralConsensus {
  Parameters parameters;
  double threshold = 0;
};

struct GeneralRobustFit {
  RobustFit selection;
  IterativeSolution solution;
  std::int64_t outlierCount = 0;
};

GeneralConsensus searchGenerally(const Model& model, const PairSet& pairs,
                                 const Assumptions& assumptions, const RobustOptions& options);
GeneralRobustFit fitRobustly(const Model& model, const PairSet& pairs,
                             const Assumptions& assumptions, const RobustOptions& options);

} // namespace transformfit
