#include "core/registration/landmarks/PointPairing.h"

#include "core/base/Distributions.h"
#include "core/registration/icp/Poses.h"
#include "core/solvers/Layout.h"

#include <tuple>

namespace transformfit {
namespace {

Moments momentsOf(const Cloud& points) {
  Moments moments;
  for (const Vector3& point : points) {
    moments += Moments::ofPair(point, point, 1);
  }
  return moments;
}

} // namespace

PairingJudge::PairingJudge(const Problem& problem, const Model& model)
    : m_problem(problem), m_model(model), m_source(problem.sample),
      m_target(problem.target.cloud().points()), m_spacing(problem.target.gap()) {
  const Moments moments = momentsOf(m_target);
  const Vector3 widths = Layout::of(moments.source, moments.weight).widths;
  m_range = 2 * widths.norm();
  // Flat sets agree across their plane in any pairing.
  constexpr double flat = 0.02;
  m_dimension = widths[2] < flat * widths[0] ? 2 : 3;

  const auto sourceCount = static_cast<double>(m_source.size());
  const auto targetCount = static_cast<double>(m_target.size());
  for (std::size_t count = 0; count <= std::min(m_source.size(), m_target.size()); ++count) {
    const auto pairs = static_cast<double>(count);
    m_constants.push_back(logChoose(sourceCount, pairs) + logChoose(targetCount, pairs) +
                          logGamma(pairs + 1));
    const double freedom = freedomOf(count);
    m_constants.back() = freedom > 0 ? logGamma(freedom / 2) - m_constants.back() : -infinity;
  }
}

double PairingJudge::freedomOf(std::size_t pairCount) const {
  const Model& effective =
      findModel(std::min(m_dimension, m_model.dimension), m_model.family, m_model.axis);
  return effective.degreesOfFreedom(static_cast<std::int64_t>(pairCount));
}

// The marginal likelihood of Gaussian noise of any size, over that of uniform points, for one of
// all the pairings of that many points.
double PairingJudge::evidenceOf(std::size_t pairCount, double squaredError) const {
  constexpr double rounding = 1e-6; // of the range: exact pairings tie, in single precision too
  const double freedom = freedomOf(pairCount);
  if (freedom <= 0 || pairCount < static_cast<std::size_t>(m_model.minimumPairs)) {
    return -infinity;
  }
  return m_constants[pairCount] -
         freedom / 2 * std::log(pi * (squaredError / square(m_range) + freedom * square(rounding)));
}

std::vector<std::array<std::size_t, 2>> PairingJudge::nearestPairs(const Pose& pose) const {
  std::vector<std::tuple<double, std::size_t, std::size_t>> nearest;
  for (std::size_t from = 0; from < m_source.size(); ++from) {
    const Vector3 moved = pose(m_source[from]);
    std::tuple<double, std::size_t, std::size_t> best{square(m_problem.maximumDistance), from,
                                                      m_target.size()};
    for (std::size_t to = 0; to < m_target.size(); ++to) {
      if (const double distance = (m_target[to] - moved).squaredNorm();
          distance < std::get<0>(best)) {
        best = {distance, from, to};
      }
    }
    if (std::get<2>(best) < m_target.size()) {
      nearest.push_back(best);
    }
  }
  std::sort(nearest.begin(), nearest.end());
  std::vector<bool> isTaken(m_target.size());
  std::vector<std::array<std::size_t, 2>> pairs;
  for (const auto& [distance, from, to] : nearest) {
    if (!isTaken[to]) {
      isTaken[to] = true;
      pairs.push_back({from, to});
    }
  }
  return pairs;
}

PointPairing PairingJudge::pairAt(const Pose& pose) const {
  PointPairing best{pose, {}};
  double squaredError = 0;
  std::size_t count = 0;
  for (const auto& [from, to] : nearestPairs(pose)) {
    squaredError += (m_target[to] - pose(m_source[from])).squaredNorm();
    best.evidence = std::max(best.evidence, evidenceOf(++count, squaredError));
  }
  return best;
}

PointPairing PairingJudge::refine(const Pose& pose) const {
  constexpr double leastGain = 1e-6; // above rounding
  constexpr int roundLimit = 10;
  PointPairing best{pose, {}};
  for (int round = 0; round < roundLimit; ++round) {
    const double before = best.evidence;
    PointPairing trial;
    Moments moments;
    for (const auto& pair : nearestPairs(Pose(best.pose))) {
      trial.pairs.push_back(pair);
      moments += Moments::ofPair(m_source[pair[0]], m_target[pair[1]], 1);
      trial.pose = poseFor(m_model, moments, pose.pivot);
      trial.squaredError = 0;
      for (const auto& [from, to] : trial.pairs) {
        trial.squaredError += (m_target[to] - trial.pose(m_source[from])).squaredNorm();
      }
      trial.evidence = evidenceOf(trial.pairs.size(), trial.squaredError);
      if (trial.evidence > best.evidence + leastGain) {
        best = trial;
      }
    }
    if (!(best.evidence > before)) {
      break;
    }
  }
  return best;
}

} // namespace transformfit
