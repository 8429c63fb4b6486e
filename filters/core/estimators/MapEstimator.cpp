#include "core/estimators/MapEstimator.h"

#include "core/base/Hash.h"
#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/solvers/Solve.h"
#include "core/statistics/LeaveOneOut.h"

namespace transformfit {
namespace {

/// A mirror needs the iterative solver only once the pairs show one.
bool alwaysIterates(const Model& model, const PairSet& pairs, Assumptions assumptions) {
  assumptions.allowsMirror = false;
  return needsIterativeSolver(model, pairs, assumptions);
}

} // namespace

MapEstimator::MapEstimator(const Model& model, const PairSet& pairs, Assumptions assumptions)
    : Estimator(model), m_assumptions(std::move(assumptions)),
      m_kind(alwaysIterates(model, pairs, m_assumptions) ? Kind::Iterative : Kind::ClosedForm),
      m_parameterCount(model.parameterCount), m_sampleSize(model.minimumPairs) {
  if (!m_assumptions.priors.empty()) {
    m_parameterCount -= Priors(model, m_assumptions.priors).locks().size();
    m_sampleSize = 1; // Priors may fill in all the rest.
  }
}

bool MapEstimator::suits(const PairSet& pairs) const {
  try {
    checkCombination(model(), pairs, m_assumptions);
    return true;
  } catch (const Error&) {
    return false;
  }
}

void MapEstimator::checkLayout(const PairSet& pairs, const Moments& moments) const {
  if (pairs.isByAxis() || !m_assumptions.priors.empty()) {
    solveIteratively(model(), pairs, m_assumptions); // Only a solution shows what is left open.
    return;
  }
  Warnings unused;
  transformfit::checkLayout(model(), moments, unused);
}

std::vector<std::unique_ptr<Estimator>> MapEstimator::variantsFor(const PairSample& sample) const {
  std::vector<std::unique_ptr<Estimator>> variants;
  checkCombination(model(), sample.view(nullptr), m_assumptions);
  // Among a few whole pairs, the priors and the partial targets may be what shows an outlier up.
  const bool knowsMore = sample.isByAxis() || !m_assumptions.priors.empty();
  const bool hasClosedForm = model().family != Family::ScaledAxes;
  if (hasClosedForm &&
      (!knowsMore || sample.wholeCount() > 4 * static_cast<std::size_t>(model().minimumPairs))) {
    MapEstimator closedForm(model(), {}, {});
    variants.push_back(std::make_unique<MapEstimator>(closedForm));
    if (m_assumptions.allowsMirror && model().hasRotation()) {
      for (const int axis : mirrorAxesOf(model())) {
        closedForm.m_mirrorAxis = axis;
        variants.push_back(std::make_unique<MapEstimator>(closedForm));
      }
    }
  }
  if (knowsMore || !hasClosedForm) {
    auto iterative = std::make_unique<MapEstimator>(*this);
    // Noise in the source hardly changes which pairs are inliers.
    iterative->m_assumptions.noiseRatio = 0;
    // How many pairs determine a map depends on the locks and the coordinates, so try it out.
    constexpr std::uint64_t attempts = 10;
    iterative->m_sampleSize = std::min<std::size_t>(sample.size(), 2 * model().parameterCount);
    for (std::uint64_t seed = 0; seed < attempts; ++seed) {
      if (std::vector<std::size_t> indices; iterative->fitGrowingSet(sample, indices, seed)) {
        iterative->m_sampleSize = std::min(iterative->m_sampleSize, indices.size());
      }
    }
    variants.push_back(std::move(iterative));
  }
  return variants;
}

std::optional<Map> MapEstimator::solveTrial(const PairSample& sample, const OutlierMask& outliers,
                                            const SolverStarts& starts) const {
  try {
    return solveIteratively(model(), sample.view(outliers.data()), m_assumptions, starts).map();
  } catch (const Error&) {
    return std::nullopt;
  }
}

std::optional<Map> MapEstimator::fitGrowingSet(const PairSample& sample,
                                               std::vector<std::size_t>& indices,
                                               std::uint64_t seed) const {
  OutlierMask unused(sample.size(), 1);
  for (const std::size_t index : indices) {
    unused[index] = 0;
  }
  RandomNumbers random(seed);
  const std::size_t most = std::min<std::size_t>(sample.size(), 2 * model().parameterCount);
  while (true) {
    std::optional<Map> map = solveTrial(sample, unused, {SolverStarts::Likely, nullptr, true});
    if (map || indices.size() >= most) {
      return map;
    }
    std::size_t index = random.next() % sample.size();
    while (unused[index] == 0) {
      index = random.next() % sample.size();
    }
    unused[index] = 0;
    indices.push_back(index);
  }
}

std::optional<Map> MapEstimator::fitMinimal(const PairSample& sample,
                                            const std::vector<std::size_t>& indices) const {
  if (m_kind == Kind::ClosedForm) {
    return sample.fitMinimal(model(), indices, m_mirrorAxis);
  }
  std::vector<std::size_t> set = indices;
  return fitGrowingSet(sample, set, indices.front() * PairSample::capacity + indices.back());
}

std::optional<Hypothesis> MapEstimator::fitInliers(const PairSample& sample,
                                                   const Hypothesis& from) const {
  std::optional<Map> map;
  if (m_kind == Kind::ClosedForm) {
    map = sample.fitInliers(model(), from.outliers, from.motion.map(), m_mirrorAxis);
  } else {
    const Parameters start(model(), from.motion.map(),
                           AxisMoments::of(sample.view(from.outliers.data())).radius(),
                           Priors(model(), m_assumptions.priors).turning());
    map = solveTrial(sample, from.outliers, {SolverStarts::Likely, &start});
  }
  return map ? std::optional(Hypothesis(sample, *map)) : std::nullopt;
}

Motion MapEstimator::fit(const PairSet& pairs, const Moments& moments, const Map* start) {
  m_moments = moments;
  Warnings ofMirror;
  if (m_kind == Kind::Iterative ||
      (m_assumptions.allowsMirror && model().hasRotation() && mirrorFitsBetter(model(), moments))) {
    const Parameters* last = start && m_iterative ? &m_iterative->parameters : nullptr;
    m_iterative = solveIteratively(model(), pairs, m_assumptions, {SolverStarts::Thorough, last});
    m_solution = {m_iterative->map(), EntryMatrix::Zero(), m_iterative->warnings};
    if (m_kind == Kind::Iterative || m_iterative->parameters.factors().mirrorAxis != noMirror) {
      return m_solution.map;
    }
    ofMirror = m_iterative->warnings;
  }
  m_iterative.reset();
  m_solution = solve(model(), pairs, moments, start);
  for (const std::string& warning : ofMirror) {
    if (std::count(m_solution.warnings.begin(), m_solution.warnings.end(), warning) == 0) {
      m_solution.warnings.push_back(warning);
    }
  }
  return m_solution.map;
}

Fitted MapEstimator::infer(double squaredError, double confidenceLevel) const {
  return m_iterative ? Fitted::of(*m_iterative, m_assumptions, confidenceLevel)
                     : Fitted::of(model(), m_solution, m_moments, squaredError,
                                  m_assumptions.noiseLevel, confidenceLevel);
}

Statistics MapEstimator::statistics(double squaredError) const {
  return m_iterative ? infer(squaredError, 0.95).statistics
                     : computeStatistics(model(), m_moments, squaredError);
}

double MapEstimator::leaveOneOutRmse(const PairSet& pairs) const {
  return m_iterative ? leaveOneOut(pairs, infer(0, 0.95).influence)
                     : leaveOneOut(model(), pairs, m_moments, m_solution);
}

} // namespace transformfit
