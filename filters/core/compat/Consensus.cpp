#include "core/compat/Consensus.h"

#include "core/choice/Selection.h"
#include "core/robust/ConsensusSearch.h"
#include "core/robust/InlierNoise.h"
#include "core/robust/Ransac.h"

namespace transformfit {
namespace {

MapEstimator closedFormOf(const Model& model) {
  return {model, {}, {}};
}

Hypothesis hypothesisOf(const Sample& sample, const Consensus& consensus) {
  return Hypothesis(sample, consensus.map)
      .classify(consensus.threshold)
      .classifyAs(consensus.outliers);
}

std::optional<Consensus> consensusOf(const Sample& sample, const std::optional<Hypothesis>& found) {
  return found ? std::optional<Consensus>({sample, found->motion.map(), found->threshold})
               : std::nullopt;
}

} // namespace

Consensus::Consensus(const Sample& sample, const Map& consensusMap, double inlierThreshold)
    : map(consensusMap), threshold(inlierThreshold) {
  const Hypothesis hypothesis = Hypothesis(sample, map).classify(threshold);
  outliers = hypothesis.outliers;
  inlierCount = hypothesis.inlierCount;
  squaredError = hypothesis.squaredError;
}

std::optional<Consensus> searchConsensus(const Sample& sample, const Model& model, const Goal& goal,
                                         std::uint64_t seed) {
  return consensusOf(sample,
                     ransac(sample, closedFormOf(model), goal.threshold, goal.quorum, seed));
}

Consensus nearestPairs(const Sample& sample, const Map& map, std::size_t count) {
  return {sample, map, Hypothesis(sample, map).keepNearest(count).threshold};
}

std::optional<Consensus> findMinority(const Sample& sample, const Model& model,
                                      std::uint64_t seed) {
  return consensusOf(sample, findLeastLikelyByChance(sample, closedFormOf(model), seed));
}

double noiseThreshold(const Model& model, const Moments& inliers, double squaredError) {
  return noiseThreshold(
      SquaresByAxis::isotropic(squaredError, static_cast<double>(inliers.count), model.dimension),
      model.parameterCount, inliers);
}

Consensus growConsensus(const Sample& sample, const Model& model, const Consensus& core) {
  return *consensusOf(sample,
                      growConsensus(sample, closedFormOf(model), hypothesisOf(sample, core)));
}

double logEvidence(const Sample& sample, const Model& model, const Consensus& consensus) {
  return logEvidence(sample, closedFormOf(model), hypothesisOf(sample, consensus));
}

bool isBeyondChance(const Sample& sample, const Model& model, const Consensus& consensus) {
  return isBeyondChance(sample, closedFormOf(model), hypothesisOf(sample, consensus));
}

double looseness(const Sample& sample, const Consensus& consensus) {
  return looseness(sample.momentsOfInliers(consensus.outliers), consensus.squaredError);
}

AxisSquares AxisSquares::of(const Vector3& residual, const Vector3& weights) {
  return {SquaresByAxis::ofPair(residual, weights).squares, weights.cwiseSign()};
}

void AxisSquares::operator+=(const AxisSquares& other) {
  *this = {squares + other.squares, counts + other.counts};
}

double AxisSquares::threshold(const IterativeSolution& solution) const {
  return noiseThreshold({squares, counts},
                        solution.parameters.count() - solution.objective.priors.locks().size(),
                        solution.moments.pairs);
}

RobustFit fitRobustly(const Model* model, const PairSet& pairs, const Moments& moments,
                      const RobustOptions& options) {
  Selection found =
      selectModel(model ? std::vector{closedFormOf(*model)} : estimatorsFor(pairs, {}), pairs,
                  moments, options);
  const Warnings ofInliers = found.robust->solution.warnings;
  found.robust->solution = found.estimator.solution();
  append(found.robust->solution.warnings, ofInliers);
  return std::move(*found.robust);
}

GeneralRobustFit fitRobustly(const Model& model, const PairSet& pairs,
                             const Assumptions& assumptions, const RobustOptions& options) {
  const Moments moments = AxisMoments::of(pairs).pairs;
  Selection found = selectModel({{model, pairs, assumptions}}, pairs, moments, options);
  IterativeSolution solution = solveIteratively(model, found.pairs, assumptions);
  append(solution.warnings, found.robust->solution.warnings);
  return {std::move(*found.robust), std::move(solution), moments.count - found.moments.count};
}

GeneralConsensus searchGenerally(const Model& model, const PairSet& pairs,
                                 const Assumptions& assumptions, const RobustOptions& options) {
  const GeneralRobustFit found = fitRobustly(model, pairs, assumptions, options);
  return {found.solution.parameters, found.selection.threshold};
}

} // namespace transformfit
