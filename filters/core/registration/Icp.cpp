#include "core/registration/Icp.h"

#include "core/Quantile.h"
#include "core/solvers/LinearAlgebra.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

constexpr std::size_t grain = 128;

/// Three shifts, three turns and the log of the scale; the last four times the cloud's radius.
using Motion = Eigen::Matrix<double, 7, 1>;

/// A column for each motion that the model allows.
Eigen::MatrixXd freeMotions(const Model& model, bool mayScale) {
  Eigen::MatrixXd motions = Eigen::MatrixXd::Zero(7, 7);
  int count = 0;
  for (int axis = 0; axis < 3; ++axis) {
    if (axis < model.dimension) {
      motions(axis, count++) = 1;
    }
    if (model.hasRotation() && (!model.hasFixedAxis() || axis == model.fixedAxis())) {
      motions(3 + axis, count++) = 1;
    }
  }
  if (model.family == Family::Euclidean && mayScale) {
    motions(6, count++) = 1;
  }
  return motions.leftCols(count);
}

/// Geman and McClure's weight.
double robustWeight(double residual, double scale) {
  return 1 / square(1 + square(residual / scale));
}

void advance(Pose& pose, const Motion& step, double length, const Model& model) {
  pose.position += step.head<3>();
  const Vector3 turn = step.segment<3>(3) / length;
  if (const double angle = turn.norm(); angle > 0) {
    pose.rotation = Eigen::AngleAxisd(angle, turn / angle) * pose.rotation;
  }
  if (model.hasFixedAxis()) {
    pose.rotation(model.fixedAxis(), model.fixedAxis()) = 1; // Not 1 less a rounding error.
  }
  pose.scale *= std::exp(step[6] / length);
}

} // namespace

struct Icp::NormalEquations {
  Eigen::Matrix<double, 7, 7> matrix = Eigen::Matrix<double, 7, 7>::Zero();
  Motion right = Motion::Zero();
  double weight = 0;
  void operator+=(const NormalEquations& other) {
    matrix += other.matrix;
    right += other.right;
    weight += other.weight;
  }
};

Icp::Icp(Executor& executor, const Model& model, const Cloud& sample, std::size_t count,
         double radius, const Surface& surface)
    : m_executor(executor), m_model(model), m_sample(sample), m_radius(radius), m_surface(surface),
      m_matches(std::min(count, sample.size())) {}

void Icp::match(const Pose& pose, double edgeReach, double maximumDistance) {
  forEachIndex(m_executor, m_matches.size(), grain, [&](std::size_t i) {
    Match& match = m_matches[i];
    match.arm = pose.scale * (pose.rotation * (m_sample[i] - pose.pivot));
    const Vector3 closest = m_surface.closest(pose.position + match.arm, match.element);
    match.offset = (closest - pose.position) - match.arm;
    const Patch patch = m_surface.patchAt(match.element);
    match.metric = patch.metric;
    const double across = std::max(0.0, match.offset.dot(patch.metric * match.offset));
    // Where clouds overlap in part, the rest of one finds the edge of the other, far along it.
    const double along = match.offset.squaredNorm() - across;
    const bool isOnSurface = along <= square(std::max(patch.radius, edgeReach)) + 0.1 * across;
    const bool isNear = across <= square(maximumDistance + 2 * patch.thickness);
    match.across = isOnSurface && isNear ? std::sqrt(across) : infinity;
  });
}

double Icp::noiseScale() const {
  std::vector<double> residuals;
  residuals.reserve(m_matches.size());
  for (const Match& match : m_matches) {
    if (match.across < infinity) {
      residuals.push_back(match.across);
    }
  }
  // Four standard deviations, from a quantile low enough to bear a majority of bad matches.
  return 4 * quantileOf(std::move(residuals), 0.35) / 0.454;
}

Icp::NormalEquations Icp::sum(double robustScale, double isotropy, double length) const {
  const auto addBatch = [&](NormalEquations& equations, std::size_t batch) {
    for (std::size_t i = batch * grain; i < std::min(m_matches.size(), (batch + 1) * grain); ++i) {
      const Match& match = m_matches[i];
      if (match.across == infinity) {
        continue;
      }
      const double weight = robustWeight(match.across, robustScale);
      const Matrix3 metric =
          weight * ((1 - isotropy) * match.metric + isotropy * Matrix3::Identity());
      const Vector3 arm = match.arm / length;
      // Half the offset makes the error that of offset / sqrt(scale), which shrinking cannot lower.
      const Vector3 growth = arm + match.offset / (2 * length);
      Eigen::Matrix<double, 3, 4> lever;
      lever << 0, arm.z(), -arm.y(), growth.x(), -arm.z(), 0, arm.x(), growth.y(), arm.y(),
          -arm.x(), 0, growth.z();
      const Eigen::Matrix<double, 3, 4> weighted = metric * lever;
      equations.matrix.topLeftCorner<3, 3>() += metric;
      equations.matrix.topRightCorner<3, 4>() += weighted;
      equations.matrix.bottomRightCorner<4, 4>() += lever.transpose() * weighted;
      equations.right.head<3>() += metric * match.offset;
      equations.right.tail<4>() += weighted.transpose() * match.offset;
      equations.weight += weight;
    }
  };
  auto equations =
      sumOverTasks<NormalEquations>(m_executor, (m_matches.size() + grain - 1) / grain, addBatch);
  equations.matrix.bottomLeftCorner<4, 3>() = equations.matrix.topRightCorner<3, 4>().transpose();
  return equations;
}

IcpResult Icp::run(const Pose& start, const IcpSettings& settings) {
  IcpResult result{start};
  Pose& pose = result.pose;
  double reach = settings.reach;
  double relaxation = 1;
  Motion previous = Motion::Zero();
  while (result.iterations < settings.iterationLimit && !result.converged) {
    ++result.iterations;
    const double length = pose.scale * m_radius;
    const bool isRough = settings.pullsOverEdges && reach > 0.08 * length;
    match(pose, isRough ? (result.iterations == 1 ? infinity : 3 * reach) : 0,
          settings.maximumDistance);
    const double noise = std::max(noiseScale(), settings.finestScale);
    result.robustScale = std::max(reach, noise);

    // Planes mislead while the matches are far off, so points pull too, and the scale waits.
    const double isotropy = isRough ? std::min(0.5, square(reach / length)) : 0;
    const NormalEquations equations = sum(result.robustScale, isotropy, length);
    if (!(equations.weight > 0)) {
      result.hasMatches = false;
      break;
    }
    const Eigen::MatrixXd motions = freeMotions(m_model, !isRough || reach < 0.25 * length);
    Eigen::MatrixXd matrix = motions.transpose() * Eigen::MatrixXd(equations.matrix) * motions;
    matrix.diagonal().array() += 1e-9 * equations.weight;
    Motion step = motions * solveNormalEquations(matrix, motions.transpose() * equations.right);

    // Matches that flip back and forth would keep the pose rocking for ever.
    const bool isSettling = reach <= noise && !isRough;
    const bool turnsBack = isSettling && step.dot(equations.matrix * previous) < 0;
    relaxation = turnsBack ? relaxation / 2 : std::min(1.0, 1.25 * relaxation);
    step *= relaxation;
    if (const double turning = step.tail<4>().norm() / length; turning > 0.5) {
      step *= 0.5 / turning;
    }
    advance(pose, step, length, m_model);
    previous = step;

    const double movement = std::sqrt(step.dot(equations.matrix * step) / equations.weight);
    result.converged = isSettling && movement < settings.tolerance * noise;
    reach *= movement < 0.02 * reach ? 0.35 : 0.75;
  }
  return result;
}

Score Icp::score(const Pose& pose, double tolerance) {
  match(pose, 0, infinity);
  double total = 0;
  double facing = 0;
  for (const Match& match : m_matches) {
    total += robustWeight(match.across / pose.scale, tolerance);
    facing += match.across < infinity ? 1 : 0;
  }
  return {total / static_cast<double>(m_matches.size()), total / std::max(1.0, facing)};
}

int Icp::countSlidingMotions(const Pose& pose, double maximumDistance, const Surface& own) {
  match(pose, 0, maximumDistance);
  const Eigen::MatrixXd motions = freeMotions(m_model, true);
  const auto restricted = [&](double isotropy) -> Eigen::MatrixXd {
    const NormalEquations equations = sum(maximumDistance, isotropy, pose.scale * m_radius);
    return motions.transpose() * Eigen::MatrixXd(equations.matrix) * motions;
  };
  // A motion's stiffness is the share of its square that goes across the surface.
  const Eigensystem whole = symmetricEigensystem(restricted(1));
  const Eigen::VectorXd floored = whole.values.cwiseMax(1e-9 * whole.values.maxCoeff() + 1e-300);
  const Eigen::MatrixXd unit = whole.vectors * floored.cwiseSqrt().cwiseInverse().asDiagonal();
  const Eigensystem modes = symmetricEigensystem(unit.transpose() * restricted(0) * unit);
  const Eigen::ArrayXd stiffness = modes.values;
  constexpr double surelySliding = 0.003;
  constexpr double surelyHeld = 0.03;
  if (stiffness[0] >= surelyHeld) {
    return 0;
  }

  // Errors in the normals feign stiffness, but those of the two clouds do not agree as slopes do.
  forEachIndex(m_executor, m_matches.size(), grain, [&](std::size_t i) {
    std::size_t element = 0;
    own.closest(m_sample[i], element);
    const Matrix3 product = m_matches[i].metric * pose.rotation * own.patchAt(element).metric *
                            pose.rotation.transpose();
    m_matches[i].metric = (product + product.transpose()) / 2;
  });
  const Eigen::MatrixXd directions = unit * modes.vectors;
  const Eigen::ArrayXd agreed = (directions.transpose() * restricted(0) * directions).diagonal();
  return static_cast<int>(
      (stiffness < surelySliding || (stiffness < surelyHeld && agreed < 0.4 * stiffness)).count());
}

} // namespace transformfit
