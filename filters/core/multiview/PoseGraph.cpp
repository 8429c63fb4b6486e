#include "core/multiview/PoseGraph.h"

#include "core/base/Products.h"

#include <Eigen/Geometry>
#include <Eigen/SparseCholesky>

#include <numeric>
#include <set>

namespace transformfit {
namespace {

using TwistMatrix = Eigen::Matrix<double, 7, 7>;

/// How the twists of a pair's source and target, in the common frame, change their relative pose.
std::array<TwistMatrix, 2> jacobiansOf(const Scans& scans, const PoseGraph& graph,
                                       const PairEquations& pair) {
  const Pose& source = graph.poses[pair.source];
  const Pose& target = graph.poses[pair.target];
  const Matrix3 back = target.rotation.transpose();
  const double length = scans[pair.target].shape().radius;
  const Vector3 leverArm = (source.position - target.position) / length;
  std::array<TwistMatrix, 2> jacobians{TwistMatrix::Zero(), TwistMatrix::Zero()};
  jacobians[0].block<3, 3>(0, 0) = jacobians[0].block<3, 3>(3, 3) = back;
  jacobians[1].block<3, 3>(0, 0) = -back;
  jacobians[1].block<3, 3>(3, 3) = -back * scans[pair.source].shape().radius / length;
  for (int axis = 0; axis < 3; ++axis) {
    jacobians[1].block<3, 1>(0, 3 + axis) = back * leverArm.cross(Vector3::Unit(axis));
  }
  return jacobians;
}

} // namespace

PoseGraph::PoseGraph(const Scans& scans) : groups(scans.size()) {
  std::iota(groups.begin(), groups.end(), 0);
  for (const std::size_t scan : groups) {
    poses.push_back(scans.placementOf(scan));
  }
}

std::vector<std::size_t> PoseGraph::groupOf(std::size_t scan) const {
  std::vector<std::size_t> members;
  for (std::size_t other = 0; other < groups.size(); ++other) {
    if (joins(scan, other)) {
      members.push_back(other);
    }
  }
  return members;
}

std::vector<int> PoseGraph::stepsFrom(const std::vector<std::size_t>& starts) const {
  std::vector<int> steps(poses.size(), driftingSteps);
  for (const std::size_t start : starts) {
    steps[start] = 0;
  }
  for (int round = 1; round < driftingSteps; ++round) {
    for (const Link& link : links) {
      const int most = std::min(steps[link.source], steps[link.target]) + 1;
      steps[link.source] = std::min(steps[link.source], most);
      steps[link.target] = std::min(steps[link.target], most);
    }
  }
  return steps;
}

void PoseGraph::linkAllThatMeet(Executor& executor, const Scans& scans) {
  std::set<std::pair<std::size_t, std::size_t>> linked;
  for (const Link& link : links) {
    linked.insert(std::minmax(link.source, link.target));
  }
  const auto linkScan = [&](Collected<Link>& found, std::size_t source) {
    for (std::size_t target = 0; target < source; ++target) {
      const auto link = joins(source, target) && linked.count({target, source}) == 0
                            ? impliedLink(scans, source, target, poseOf(source, target))
                            : std::nullopt;
      if (link && isWorthKeeping(*link)) {
        found.values.push_back(*link);
      }
    }
  };
  const auto more = sumOverTasks<Collected<Link>>(executor, scans.size(), linkScan).values;
  links.insert(links.end(), more.begin(), more.end());
}

double stepJointly(const Scans& scans, const std::vector<PairEquations>& pairs, PoseGraph& graph) {
  constexpr double damping = 1e-9; // It holds the motions that no surface resists.
  const Eigen::MatrixXd motions = freeMotions(scans.model());
  const auto size = static_cast<int>(motions.cols());
  const auto startOf = [&](std::size_t scan) { return size * static_cast<int>(scan); };
  std::vector<Eigen::Triplet<double>> entries;
  Eigen::VectorXd negativeGradient = Eigen::VectorXd::Zero(startOf(scans.size()));
  std::vector<double> weights(scans.size(), 0);
  std::vector<std::array<Eigen::MatrixXd, 2>> jacobians;
  for (const PairEquations& pair : pairs) {
    const std::array<TwistMatrix, 2> whole = jacobiansOf(scans, graph, pair);
    const std::array ends{pair.source, pair.target};
    auto& jacobian = jacobians.emplace_back();
    for (int end = 0; end < 2; ++end) {
      jacobian[end] = times(whole[end], motions) * (graph.groups[ends[end]] == ends[end] ? 0 : 1);
      negativeGradient.segment(startOf(ends[end]), size) +=
          transposeTimes(jacobian[end], pair.equations.negativeGradient);
      weights[ends[end]] += pair.equations.weight;
    }
    const Eigen::MatrixXd hessian = pair.equations.wholeHessian();
    for (const auto& [row, column] : {std::pair(0, 0), {0, 1}, {1, 0}, {1, 1}}) {
      const Eigen::MatrixXd block = times(transposeTimes(jacobian[row], hessian), jacobian[column]);
      for (int i = 0; i < size * size; ++i) {
        entries.emplace_back(startOf(ends[row]) + i % size, startOf(ends[column]) + i / size,
                             block(i));
      }
    }
  }
  for (int i = 0; i < negativeGradient.size(); ++i) {
    entries.emplace_back(i, i, damping * std::max(1.0, weights[i / size]));
  }
  Eigen::SparseMatrix<double> normal(negativeGradient.size(), negativeGradient.size());
  normal.setFromTriplets(entries.begin(), entries.end());
  const Eigen::VectorXd step =
      Eigen::SimplicialLDLT<Eigen::SparseMatrix<double>>(normal).solve(negativeGradient);
  if (!step.allFinite()) {
    return 0;
  }

  for (std::size_t scan = 0; scan < scans.size(); ++scan) {
    advance(graph.poses[scan], times(motions, step.segment(startOf(scan), size)),
            scans[scan].shape().radius, scans.model());
  }
  double most = 0;
  for (std::size_t i = 0; i < pairs.size(); ++i) {
    const Twist twist = times(jacobians[i][0], step.segment(startOf(pairs[i].source), size)) +
                        times(jacobians[i][1], step.segment(startOf(pairs[i].target), size));
    most = std::max(most, pairs[i].equations.weight > 0 ? pairs[i].equations.movementOf(twist) : 0);
  }
  return most;
}

double relax(Executor& executor, const Scans& scans, PoseGraph& graph) {
  constexpr int iterationLimit = 10;
  constexpr double tolerance = 0.01; // in spacings
  std::vector<PairEquations> pairs(graph.links.size());
  executor.forEach(pairs.size(), [&](std::size_t i) {
    const Link& link = graph.links[i];
    pairs[i] = {link.source, link.target, equationsOf(scans, link)};
  });
  const auto aimAtLinks = [&] {
    double widest = 0;
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      const Link& link = graph.links[i];
      NormalEquations& equations = pairs[i].equations;
      const Twist twist = twistBetween(graph.poseOf(link.source, link.target), link.pose,
                                       scans[link.source].shape().radius);
      equations.negativeGradient = equations.wholeHessian() * twist;
      widest = std::max(widest, equations.weight > 0 ? equations.movementOf(twist) : 0);
    }
    return widest;
  };
  for (int iteration = 0; iteration < iterationLimit; ++iteration) {
    aimAtLinks();
    if (stepJointly(scans, pairs, graph) < tolerance * scans.spacing()) {
      break;
    }
  }
  return aimAtLinks();
}

} // namespace transformfit
