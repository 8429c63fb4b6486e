#include "core/registration/icp/MeshIcp.h"

#include "core/registration/icp/Poses.h"

namespace transformfit {
namespace {

/// A step below this share of the noise has converged.
constexpr double convergedStep = 0.02;

constexpr std::size_t pointsInARun = 128;

double noiseWithin(const std::vector<MeshMatch>& matches, double cutoff) {
  constexpr std::size_t enough = 20000;
  std::vector<double> distances;
  for (std::size_t i = 0; i < matches.size(); i += matches.size() / enough + 1) {
    if (matches[i].distance < cutoff && matches[i].weight > 0) {
      distances.push_back(matches[i].distance);
    }
  }
  return distances.empty() ? cutoff : noiseOf(std::move(distances));
}

template <typename Runs>
NormalEquations totalOf(const Runs& runs) {
  NormalEquations total;
  for (const auto& run : runs) {
    total += run.equations;
  }
  return total;
}

} // namespace

struct MeshIcp::Run {
  NormalEquations equations;
  double count = 0;                    ///< of the points in them
  Vector3 leverArms = Vector3::Zero(); ///< their sum
};

MeshIcp::MeshIcp(const Model& model, const Samples& samples, const MeshSurface& surface,
                 double radius, double band, bool limitScales)
    : m_model(model), m_motions(freeMotions(model)), m_samples(samples), m_surface(surface),
      m_radius(radius), m_band(band), m_limitScales(limitScales) {}

double MeshIcp::leastNoise() const {
  constexpr double shareOfRadius = 1e-4;
  return std::min(shareOfRadius * m_radius, m_band / (10 * tukeyCutoff));
}

double MeshIcp::cutoffFor(double noise) const {
  return std::min(m_band, tukeyCutoff * std::max(noise, leastNoise()));
}

void MeshIcp::narrowToNoise(MeshFit& fit) const {
  constexpr int rounds = 4;
  fit.cutoff = m_band;
  for (int round = 0; round < rounds; ++round) {
    fit.noise = noiseWithin(fit.matches, fit.cutoff);
    fit.cutoff = cutoffFor(fit.noise);
  }
}

void MeshIcp::addPoint(MeshFit& fit, std::size_t index, double reach, bool mayKeepFace,
                       Run& run) const {
  constexpr double borderSlack = 0.25; // of the cutoff, for the noise along the surface
  constexpr double overFace = 0.7;     // the cosine of 45 degrees
  const Pose& pose = fit.pose();
  MeshMatch& match = fit.matches[index];
  mayKeepFace = mayKeepFace && match.distance < fit.cutoff;
  match = {match.element};
  if (fit.cutoff > m_band && index < fit.anchors.size() && !fit.anchors[index]) {
    return;
  }
  const Vector3 leverArm = pose.scale * (pose.rotation * (m_samples.points[index] - pose.pivot));
  const Vector3 normal = pose.rotation * m_samples.normals[index];
  const double cutoff = pose.scale * fit.cutoff;
  const Vector3 point = pose.position + leverArm;
  std::optional<ClosestPoint> found;
  if (mayKeepFace) {
    found = m_surface.closestOn(match.element, point);
  }
  if (!found || found->isOnEdge || (found->point - point).squaredNorm() >= square(reach)) {
    found = m_surface.find(point, reach, match.element, fit.side * normal,
                           opposedPenalty / tukeyCutoff * cutoff);
  }
  if (!found) {
    return;
  }
  const Face& face = *found->face;
  Vector3 offset = (found->point - pose.position) - leverArm;
  if (found->isOnBorder && !fit.bordersPull) {
    const Vector3 across = face.normal * face.normal.dot(offset);
    match.isPastBorder = (offset - across).norm() > borderSlack * cutoff;
    if (match.isPastBorder) {
      return;
    }
    offset = across;
  }
  // Beside an edge the distance grows along the offset, and not along the face's normal.
  const double distance = offset.norm();
  const double rounding = roundingOf(pose, m_radius);
  const Vector3 direction = distance > rounding ? Vector3(offset / distance) : face.normal;
  match.distance = distance / pose.scale;
  match.weight = m_samples.weight(index) * face.weight;
  match.isOpposed = looksAway(face, fit.side * normal);
  match.facing = facingOf(face, normal);
  match.isOverFace = normal.isZero(0) || std::abs(normal.dot(direction)) > overFace;
  if (const double weight = match.weight * tukeyWeight(distance, cutoff); weight > 0) {
    run.equations.add(leverArm, offset, direction * direction.transpose(), pose.scale * m_radius,
                      weight);
    ++run.count;
    run.leverArms += leverArm;
  }
}

std::vector<MeshIcp::Run> MeshIcp::pass(Executor& executor, MeshFit& fit, std::size_t count,
                                        double reach, std::size_t runLength) const {
  count = std::min(count, m_samples.size());
  const std::size_t known = fit.matches.size();
  fit.matches.resize(count);
  const double scale = fit.pose().scale;
  reach = std::min(scale * reach, m_limitScales ? scale * fit.limit : fit.limit);
  // After a step well within the noise, a point that is still over its face has no nearer one.
  constexpr double smallStep = 0.5;
  const bool keepsFaces =
      known >= count && fit.searchedAt &&
      distanceBetween(fit.pose(), *fit.searchedAt, m_radius) < smallStep * fit.noise;
  if (!keepsFaces) {
    fit.searchedAt = fit.pose();
  }
  std::vector<Run> runs((count + runLength - 1) / runLength);
  executor.forEach(runs.size(), [&](std::size_t index) {
    Run run;
    for (std::size_t i = index * runLength; i < std::min(count, (index + 1) * runLength); ++i) {
      if (i >= known && i > index * runLength) {
        fit.matches[i].element = fit.matches[i - 1].element;
      }
      addPoint(fit, i, reach, keepsFaces, run);
    }
    runs[index] = run;
  });
  return runs;
}

bool MeshIcp::continuesFace(const MeshFit& fit, std::size_t index) const {
  constexpr double parallel = 0.9; // the cosine of 25 degrees
  const Pose& pose = fit.pose();
  const Vector3 point = pose(m_samples.points[index]);
  const Vector3 normal = pose.rotation * m_samples.normals[index];
  const double cutoff = pose.scale * fit.cutoff;
  std::size_t element = fit.matches[index].element;
  const Vector3 edge = m_surface.closest(point, element);
  const auto found =
      m_surface.find(edge + 2 * cutoff * (edge - point).normalized(), cutoff, element);
  if (!found) {
    return false;
  }
  const Vector3& ofFace = found->face->normal;
  const double cosine = ofFace.dot(normal);
  return (fit.side == 0 ? std::abs(cosine) : fit.side * cosine) > parallel &&
         std::abs(ofFace.dot(found->point - point)) < cutoff;
}

void MeshIcp::measure(Executor& executor, MeshFit& fit, std::size_t count) const {
  pass(executor, fit, count, m_band, pointsInARun);
  forEachIndex(executor, fit.matches.size(), 8 * pointsInARun, [&](std::size_t i) {
    if (MeshMatch& match = fit.matches[i];
        !match.isOverFace && match.distance > fit.cutoff && match.distance < infinity) {
      match.isOverFace = continuesFace(fit, i);
    }
  });
}

void MeshIcp::refine(Executor& executor, MeshFit& fit, std::size_t count,
                     int iterationLimit) const {
  constexpr double damping = 1e-4;
  // The kernel narrows fast once the pose has come to rest under it.
  constexpr double atRest = 0.1;
  constexpr double fast = 0.35;
  constexpr double slow = 0.8;
  IcpResult& result = fit.result;
  result.converged = false;
  Relaxation relaxation;
  for (int iteration = 0; iteration < iterationLimit && !result.converged; ++iteration) {
    ++result.iterations;
    const NormalEquations equations = totalOf(pass(executor, fit, count, fit.cutoff, pointsInARun));
    result.hasMatches = equations.weight > 0;
    if (!result.hasMatches) {
      return;
    }
    fit.noise = noiseWithin(fit.matches, fit.cutoff);
    const double scale = fit.pose().scale;
    const bool isAtNoise = slow * fit.cutoff < cutoffFor(fit.noise);
    Twist step = relaxation.apply(equations.solve(m_motions, damping), equations, true);
    step /= std::max(1.0, step.norm() / (scale * fit.cutoff));
    advance(result.pose, step, scale * m_radius, m_model);

    // The pose itself is uncertain by more than this.
    const double tolerance = std::max(convergedStep, 1 / std::sqrt(fit.matches.size()));
    result.converged = isAtNoise && equations.movementOf(step) <
                                        tolerance * scale * std::max(fit.noise, leastNoise());
    const bool rests = step.norm() < atRest * scale * fit.cutoff;
    fit.cutoff = std::max(cutoffFor(fit.noise), fit.cutoff * (rests ? fast : slow));
  }
}

// Reweights the patches under the linearised step, which takes no pass over the points.
Twist MeshIcp::solveByPatches(const std::vector<Run>& runs, double noise,
                              std::vector<MatchedPatch>& patches) const {
  constexpr double damping = 1e-7;
  constexpr int rounds = 10;
  constexpr double kernelScale = 4; // in standard errors of a patch's mean
  Twist step = totalOf(runs).solve(m_motions, damping);
  for (int round = 0; round < rounds; ++round) {
    patches.clear();
    std::vector<double> deviations;
    for (const Run& run : runs) {
      if (run.count > 0) {
        NormalEquations& patch =
            patches.emplace_back(MatchedPatch{run.equations, run.leverArms / run.count}).equations;
        patch.negativeGradient -= patch.hessian.selfadjointView<Eigen::Upper>() * step;
        deviations.push_back(patch.negativeGradient.head<3>().norm() / patch.weight *
                             std::sqrt(run.count));
      }
    }
    const double scale = kernelScale * std::max(noise, noiseOf(deviations));
    for (std::size_t i = 0; i < patches.size(); ++i) {
      const double weight = 1 / square(1 + square(square(deviations[i] / scale)));
      NormalEquations& patch = patches[i].equations;
      patch = {weight * patch.hessian, weight * patch.negativeGradient, weight * patch.weight};
    }
    step += totalOf(patches).solve(m_motions, damping);
  }
  return step;
}

void MeshIcp::polish(Executor& executor, MeshFit& fit, double matchedShare) const {
  constexpr double patchCount = 400;
  constexpr double fewestInAPatch = 16;
  constexpr int iterationLimit = 60;
  constexpr int usualIterations = 6;
  const double matched = std::max(1.0, matchedShare * static_cast<double>(m_samples.size()));
  const auto runLength = static_cast<std::size_t>(std::max(fewestInAPatch, matched / patchCount));
  constexpr double kernelFactor = 1.3; // the mean weight over the mean slope, of both kernels
  IcpResult& result = fit.result;
  result.stepGain = kernelFactor * Eigen::MatrixXd::Identity(7, 7);
  fit.matches.clear();
  Relaxation relaxation;
  for (int iteration = 1; iteration <= iterationLimit; ++iteration) {
    ++result.iterations;
    const std::vector<Run> runs = pass(executor, fit, m_samples.size(), fit.cutoff, runLength);
    const NormalEquations equations = totalOf(runs);
    result.hasMatches = equations.weight > 0;
    if (!result.hasMatches) {
      return;
    }
    const double scale = fit.pose().scale;
    const double rounding = roundingOf(fit.pose(), m_radius);
    fit.noise = noiseWithin(fit.matches, fit.cutoff);
    const double noise = std::max(scale * fit.noise, rounding);
    const auto patches = std::make_shared<std::vector<MatchedPatch>>();
    Twist step = relaxation.apply(solveByPatches(runs, noise, *patches), equations, true);
    result.patches = patches;
    step /= std::max(1.0, step.norm() / (scale * fit.cutoff));
    advance(result.pose, step, scale * m_radius, m_model);

    const double movement = equations.movementOf(step);
    fit.cutoff = cutoffFor(fit.noise);
    result.cutoff = scale * fit.cutoff;
    result.converged = movement < convergedStep * std::max(noise, scale * leastNoise());
    if (movement <
            std::max(noise / std::sqrt(std::max(matched, 1 / square(convergedStep))), rounding) ||
        (iteration >= usualIterations && movement < convergedStep * noise)) {
      return;
    }
  }
}

Modes MeshIcp::modesOf(const MeshFit& fit) const {
  const Pose& pose = fit.pose();
  NormalEquations across;
  NormalEquations isotropic;
  for (std::size_t i = 0; i < fit.matches.size(); ++i) {
    if (const MeshMatch& match = fit.matches[i]; match.distance < fit.cutoff) {
      const Vector3 leverArm = pose.scale * (pose.rotation * (m_samples.points[i] - pose.pivot));
      const double length = pose.scale * m_radius;
      across.add(leverArm, Vector3::Zero(), m_surface.patchAt(match.element).metric, length,
                 match.weight);
      isotropic.add(leverArm, Vector3::Zero(), Matrix3::Identity(), length, match.weight);
    }
  }
  return {m_motions, across, isotropic};
}

} // namespace transformfit
