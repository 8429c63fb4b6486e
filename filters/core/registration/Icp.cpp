#include "core/registration/Icp.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Quantile.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

constexpr std::size_t pointsInATask = 128;

/// Three shifts, three turns and the log of the scale; the last four times the cloud's radius.
using Twist = Eigen::Matrix<double, 7, 1>;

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

void advance(Pose& pose, const Twist& step, double length, const Model& model) {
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
  Twist right = Twist::Zero();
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

void Icp::match(const Pose& pose, double edgeReach, double maximumDistance, double searchRadius) {
  forEachIndex(m_executor, m_matches.size(), pointsInATask, [&](std::size_t i) {
    Match& match = m_matches[i];
    match.arm = pose.scale * (pose.rotation * (m_sample[i] - pose.pivot));
    const Vector3 closest =
        m_surface.closestWithin(pose.position + match.arm, searchRadius, match.element);
    match.offset = (closest - pose.position) - match.arm;
    if (match.offset.squaredNorm() >= square(searchRadius)) {
      match.across = infinity;
      return;
    }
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
    for (std::size_t i = batch * pointsInATask;
         i < std::min(m_matches.size(), (batch + 1) * pointsInATask); ++i) {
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
  auto equations = sumOverTasks<NormalEquations>(
      m_executor, (m_matches.size() + pointsInATask - 1) / pointsInATask, addBatch);
  equations.matrix.bottomLeftCorner<4, 3>() = equations.matrix.topRightCorner<3, 4>().transpose();
  return equations;
}

IcpResult Icp::run(const Pose& start, const IcpSettings& settings) {
  IcpResult result{start};
  Pose& pose = result.pose;
  double reach = settings.reach;
  double relaxation = 1;
  Twist previous = Twist::Zero();
  while (result.iterations < settings.iterationLimit && !result.converged) {
    ++result.iterations;
    const double length = pose.scale * m_radius;
    const bool isRough = settings.pullsOverEdges && reach > 0.08 * length;
    match(pose, isRough ? (result.iterations == 1 ? infinity : 3 * reach) : 0,
          settings.maximumDistance, settings.searchRadius);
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
    Twist step = motions * solveNormalEquations(matrix, motions.transpose() * equations.right);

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

Eigen::MatrixXd Icp::restrictedMatrix(double robustScale, double isotropy, double length) const {
  const Eigen::MatrixXd motions = freeMotions(m_model, true);
  return motions.transpose() * Eigen::MatrixXd(sum(robustScale, isotropy, length).matrix) * motions;
}

struct Icp::Modes {
  Eigen::ArrayXd stiffness;   ///< the share of a motion's square that goes across the surface
  Eigen::MatrixXd directions; ///< a column of free motions for each, with a sum of squares of 1
  double weight = 0;          ///< of the matches
};

Icp::Modes Icp::modesAt(double robustScale, double length) const {
  const Eigen::MatrixXd squares = restrictedMatrix(robustScale, 1, length);
  const Eigensystem whole = symmetricEigensystem(squares);
  const Eigen::VectorXd floored = whole.values.cwiseMax(1e-9 * whole.values.maxCoeff() + 1e-300);
  const Eigen::MatrixXd unit = whole.vectors * floored.cwiseSqrt().cwiseInverse().asDiagonal();
  const Eigensystem modes =
      symmetricEigensystem(unit.transpose() * restrictedMatrix(robustScale, 0, length) * unit);
  return {modes.values, unit * modes.vectors, squares(0, 0)};
}

std::vector<std::array<Pose, 2>> Icp::loosestMoves(const Pose& pose, double searchRadius,
                                                   double distance) {
  match(pose, 0, infinity, searchRadius);
  const double length = pose.scale * m_radius;
  const Modes modes = modesAt(searchRadius / 4, length);
  constexpr double surelyHeld = 0.06;
  std::vector<std::array<Pose, 2>> moves;
  for (int mode = 0;
       mode < modes.stiffness.size() && modes.stiffness[mode] < surelyHeld && modes.weight > 0;
       ++mode) {
    Twist motion = freeMotions(m_model, true) * modes.directions.col(mode) * distance *
                   std::sqrt(modes.weight);
    motion /= std::max(1.0, motion.tail<4>().norm() / length);
    // In small steps, so that a turn follows its arc.
    constexpr int steps = 16;
    std::array<Pose, 2>& ends = moves.emplace_back(std::array{pose, pose});
    for (int step = 0; step < 2 * steps; ++step) {
      Pose& end = ends.at(step / steps);
      Twist part = motion * (step < steps ? 1.0 : -1.0) / steps;
      part.head<3>() += part.segment<3>(3).cross(end.position - pose.position) / length;
      advance(end, part, length, m_model);
    }
  }
  return moves;
}

int Icp::countSlidingMotions(const Pose& pose, double maximumDistance, const Surface& own) {
  match(pose, 0, maximumDistance);
  const double length = pose.scale * m_radius;
  const auto [stiffness, directions, weight] = modesAt(maximumDistance, length);
  constexpr double surelySliding = 0.003;
  constexpr double surelyHeld = 0.03;
  if (stiffness[0] >= surelyHeld) {
    return 0;
  }

  // Errors in the normals feign stiffness, but those of the two clouds do not agree as slopes do.
  forEachIndex(m_executor, m_matches.size(), pointsInATask, [&](std::size_t i) {
    std::size_t element = 0;
    own.closest(m_sample[i], element);
    const Matrix3 product = m_matches[i].metric * pose.rotation * own.patchAt(element).metric *
                            pose.rotation.transpose();
    m_matches[i].metric = (product + product.transpose()) / 2;
  });
  const Eigen::ArrayXd agreed =
      (directions.transpose() * restrictedMatrix(maximumDistance, 0, length) * directions)
          .diagonal();
  return static_cast<int>(
      (stiffness < surelySliding || (stiffness < surelyHeld && agreed < 0.4 * stiffness)).count());
}

} // namespace transformfit
