#include "core/registration/icp/Icp.h"

#include "core/registration/icp/Motions.h"
#include "core/surface/BoxTree.h"

namespace transformfit {
namespace {

constexpr std::size_t pointsInATask = 128;

// Cutoffs, in radii of the cloud.
constexpr double roughCutoff = 0.08;   // above it, planes mislead, so points pull too
constexpr double widestToScale = 0.25; // above it, a free scale would shrink the cloud

/// In radians. The linearised step is no guide beyond it.
constexpr double longestTurn = 0.5;

/// The kernel narrows fast once the pose has come to rest under it.
double narrowed(double scheduled, double movement) {
  constexpr double atRest = 0.02;
  constexpr double fast = 0.35;
  constexpr double slow = 0.75;
  return scheduled * (movement < atRest * scheduled ? fast : slow);
}

} // namespace

Icp::Icp(Executor& executor, const Model& model, const Cloud& sample, std::size_t count,
         double radius, const Surface& surface)
    : m_executor(executor), m_model(model), m_sample(sample), m_radius(radius), m_surface(surface),
      m_matches(std::min(count, sample.size())) {}

void Icp::match(const Pose& pose, double edgeReach, double maximumDistance, double searchRadius) {
  forEachIndex(m_executor, m_matches.size(), pointsInATask, [&](std::size_t i) {
    Match& match = m_matches[i];
    match.leverArm = pose.scale * (pose.rotation * (m_sample[i] - pose.pivot));
    const Vector3 closest =
        m_surface.closestWithin(pose.position + match.leverArm, searchRadius, match.element);
    match.offset = (closest - pose.position) - match.leverArm;
    if (match.offset.squaredNorm() >= square(searchRadius)) {
      match.across = infinity;
      return;
    }
    const Patch patch = m_surface.patchAt(match.element);
    match.metric = patch.metric;
    const double across = std::max(0.0, match.offset.dot(patch.metric * match.offset));
    // Where clouds overlap in part, the rest of one finds the edge of the other, far along it.
    const double along = match.offset.squaredNorm() - across;
    constexpr double tiltOfNormals = 0.1; // the squared tangent of their usual error
    const bool isOnSurface =
        along <= square(std::max(patch.radius, edgeReach)) + tiltOfNormals * across;
    const bool isNear = across <= square(maximumDistance + 2 * patch.thickness);
    match.across = isOnSurface && isNear ? std::sqrt(across) : infinity;
  });
}

std::vector<double> Icp::matchedDistances() const {
  std::vector<double> distances;
  distances.reserve(m_matches.size());
  for (const Match& match : m_matches) {
    if (match.across < infinity) {
      distances.push_back(match.across);
    }
  }
  return distances;
}

// Matches beyond the present cutoff would widen it, and with it drag a small overlap out of place.
double Icp::cutoffOfNoise(double present) const {
  constexpr std::ptrdiff_t fewest = 20;
  std::vector<double> distances = matchedDistances();
  const auto beyond = std::partition(distances.begin(), distances.end(),
                                     [present](double distance) { return distance <= present; });
  if (beyond - distances.begin() >= fewest) {
    distances.erase(beyond, distances.end());
  }
  return tukeyCutoff * noiseOf(std::move(distances));
}

NormalEquations Icp::sum(double cutoff, double isotropy, double length) const {
  const auto addBatch = [&](NormalEquations& equations, std::size_t batch) {
    for (std::size_t i = batch * pointsInATask;
         i < std::min(m_matches.size(), (batch + 1) * pointsInATask); ++i) {
      if (const Match& match = m_matches[i]; match.across < infinity) {
        equations.add(match.leverArm, match.offset,
                      (1 - isotropy) * match.metric + isotropy * Matrix3::Identity(), length,
                      tukeyWeight(match.across, cutoff) * (m_weights.empty() ? 1 : m_weights[i]));
      }
    }
  };
  return sumOverTasks<NormalEquations>(
      m_executor, (m_matches.size() + pointsInATask - 1) / pointsInATask, addBatch);
}

NormalEquations Icp::equationsAt(const Pose& pose, const IcpSettings& settings) {
  match(pose, 0, settings.maximumDistance, settings.searchRadius);
  return sum(std::max({settings.firstCutoff, cutoffOfNoise(infinity), settings.leastCutoff}), 0,
             pose.scale * m_radius);
}

IcpResult Icp::run(const Pose& start, const IcpSettings& settings) {
  constexpr double damping = 1e-9;
  constexpr double mostIsotropy = 0.5;
  IcpResult result{start};
  Pose& pose = result.pose;
  double scheduled = settings.firstCutoff;
  Relaxation relaxation;
  while (result.iterations < settings.iterationLimit && !result.converged) {
    ++result.iterations;
    const double length = pose.scale * m_radius;
    const bool isRough = settings.pullsOverEdges && scheduled > roughCutoff * length;
    match(pose, isRough ? (result.iterations == 1 ? infinity : 3 * scheduled) : 0,
          settings.maximumDistance, settings.searchRadius);
    const double noise =
        std::max(cutoffOfNoise(std::max(result.cutoff, scheduled)), settings.leastCutoff);
    result.cutoff = std::max(scheduled, noise);

    const double isotropy = isRough ? std::min(mostIsotropy, square(scheduled / length)) : 0;
    const NormalEquations equations = sum(result.cutoff, isotropy, length);
    if (!(equations.weight > 0)) {
      result.hasMatches = false;
      break;
    }
    const bool mayScale = !isRough || scheduled < widestToScale * length;
    const bool isAtNoise = scheduled <= noise && !isRough;
    Twist step = relaxation.apply(equations.solve(freeMotions(m_model, mayScale), damping),
                                  equations, isAtNoise);
    step /= std::max(1.0, step.tail<4>().norm() / (longestTurn * length));
    advance(pose, step, length, m_model);

    const double movement = equations.movementOf(step);
    result.converged = isAtNoise && movement < settings.tolerance * noise;
    scheduled = narrowed(scheduled, movement);
  }
  return result;
}

std::vector<MatchedPatch> Icp::patchesOf(const IcpResult& result) const {
  constexpr std::size_t patchCount = 256;
  std::vector<std::size_t> matched;
  for (std::size_t i = 0; i < m_matches.size(); ++i) {
    if (m_matches[i].across < infinity) {
      matched.push_back(i);
    }
  }
  std::vector<MatchedPatch> patches;
  const auto armOf = [&](std::size_t i) -> const Vector3& { return m_matches[i].leverArm; };
  forEachCluster(matched.data(), matched.size(), matched.size() / patchCount + 1, armOf,
                 [&](const std::size_t* members, std::size_t count) {
                   MatchedPatch& patch = patches.emplace_back();
                   for (const std::size_t* i = members; i != members + count; ++i) {
                     const Match& match = m_matches[*i];
                     patch.equations.add(match.leverArm, match.offset, match.metric,
                                         result.pose.scale * m_radius,
                                         tukeyWeight(match.across, result.cutoff) *
                                             (m_weights.empty() ? 1 : m_weights[*i]));
                     patch.leverArm += match.leverArm / static_cast<double>(count);
                   }
                 });
  return patches;
}

Eigen::MatrixXd Icp::stepGainAt(const IcpResult& result, const IcpSettings& settings) {
  constexpr double pushInKernels = 0.06; // a quarter of the noise
  constexpr double leastResponse = 0.1;  // Less is lost in the noise of the measurement.
  constexpr double leastInformation = 1e-3;
  const double length = result.pose.scale * m_radius;
  const NormalEquations here = sum(result.cutoff, 0, length);
  const NormalEquations isotropic = sum(result.cutoff, 1, length);
  const Modes modes(m_model, here, isotropic);
  Eigen::MatrixXd gain = Eigen::MatrixXd::Identity(7, 7);
  for (int mode = 0; mode < modes.information.size(); ++mode) {
    const Twist motion = modes.motions.col(mode);
    const Twist push = motion * pushInKernels * result.cutoff /
                       std::sqrt(std::max(modes.information[mode], leastInformation));
    match(slid(result.pose, push, length, m_model), 0, settings.maximumDistance,
          settings.searchRadius);
    const double response =
        push.dot(here.negativeGradient - sum(result.cutoff, 0, length).negativeGradient) /
        push.dot(here.wholeHessian() * push);
    const double factor =
        std::isfinite(response) ? 1 / std::clamp(response, leastResponse, 1.0) : 1;
    gain +=
        (factor - 1) * motion * (isotropic.wholeHessian() * motion).transpose() / isotropic.weight;
  }
  return gain;
}

Modes Icp::modesAt(double cutoff, double length) const {
  return {m_model, sum(cutoff, 0, length), sum(cutoff, 1, length)};
}

std::vector<std::array<Pose, 2>> Icp::loosestMoves(const Pose& pose, double searchRadius,
                                                   double distance) {
  match(pose, 0, infinity, searchRadius);
  const double length = pose.scale * m_radius;
  const Modes modes = modesAt(searchRadius / 4, length);
  std::vector<std::array<Pose, 2>> moves;
  for (int mode = 0; mode < modes.information.size() &&
                     modes.information[mode] < holdingInformation && !modes.motions.isZero(0);
       ++mode) {
    Twist motion = modes.motions.col(mode) * distance;
    motion /= std::max(1.0, motion.tail<4>().norm() / length);
    moves.push_back({slid(pose, motion, length, m_model), slid(pose, -motion, length, m_model)});
  }
  return moves;
}

} // namespace transformfit
