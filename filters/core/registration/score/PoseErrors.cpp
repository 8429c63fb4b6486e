#include "core/registration/score/PoseErrors.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/surface/BoxTree.h"

namespace transformfit {
namespace {

struct ClusterVariance {
  double value = 0;
  double freedom = 0;
};

/// Of a cluster's gradient, with Bell and McCaffrey's (2002) correction for what the fit takes from
/// it.
double correctedSquare(const Eigen::VectorXd& gradient, const Eigen::MatrixXd& leverage) {
  // A cluster that alone holds a motion shows nothing of it.
  constexpr double leastShareLeft = 0.05;
  if (leverage.trace() < 1 - leastShareLeft) { // Then so is each eigenvalue.
    const Eigen::MatrixXd left =
        Eigen::MatrixXd::Identity(gradient.size(), gradient.size()) - leverage;
    return gradient.dot(Eigen::VectorXd(solveNormalEquations(left, gradient)));
  }
  const Eigensystem axes = symmetricEigensystem(leverage);
  const Eigen::ArrayXd along = transposeTimes(axes.vectors, gradient);
  return (along.square() / (1 - axes.values.array()).max(leastShareLeft)).sum();
}

/// The cluster-robust variance of unit weight. In the coordinates of `basis` the Hessian is the
/// identity.
ClusterVariance varianceOver(std::vector<const MatchedPatch*> patches, std::size_t size,
                             const Eigen::MatrixXd& basis, const Eigen::VectorXd& lastStep) {
  ClusterVariance variance;
  const auto armOf = [](const MatchedPatch* patch) -> const Vector3& { return patch->leverArm; };
  forEachCluster(patches.data(), patches.size(), size, armOf,
                 [&](const MatchedPatch* const* members, std::size_t count) {
                   NormalEquations sum;
                   std::for_each(members, members + count,
                                 [&](const MatchedPatch* patch) { sum += patch->equations; });
                   const Eigen::MatrixXd leverage = restricted(sum.wholeHessian(), basis);
                   const Eigen::VectorXd gradient =
                       transposeTimes(basis, sum.negativeGradient) - times(leverage, lastStep);
                   variance.freedom += leverage.squaredNorm();
                   variance.value += correctedSquare(gradient, leverage);
                 });
  const auto motions = static_cast<double>(basis.cols());
  return {variance.value / motions, square(motions) / variance.freedom};
}

double unitVariance(const std::vector<MatchedPatch>& patches, const Eigen::MatrixXd& basis,
                    const Twist& negativeGradient) {
  constexpr double clearExcess = 2.5;        // in standard errors
  constexpr std::size_t fewestPatches = 100; // With fewer, each is a landmark.
  // An error that is as smooth as the clusters are wide still shows only in part.
  constexpr double unseenFactor = 1.5;
  std::vector<const MatchedPatch*> members;
  members.reserve(patches.size());
  for (const MatchedPatch& patch : patches) {
    members.push_back(&patch);
  }
  const Eigen::VectorXd lastStep = transposeTimes(basis, negativeGradient);
  const double independent = varianceOver(members, 1, basis, lastStep).value;
  double variance = independent;
  for (std::size_t clusters = 48; clusters >= 6 && patches.size() >= fewestPatches; clusters /= 2) {
    const auto [value, freedom] = varianceOver(members, patches.size() / clusters, basis, lastStep);
    if (value > independent * std::exp(clearExcess * std::sqrt(2 / freedom))) {
      variance = std::max(variance, value * (1 + (unseenFactor - 1) * (1 - independent / value)));
    }
  }
  return variance;
}

} // namespace

PoseErrors errorsOf(const IcpResult& found, int slidingMotions, const Eigen::MatrixXd& motions,
                    double radius) {
  constexpr double leastInformation = 1e-10; // above the rounding of normals in single precision
  const double length = found.pose.scale * radius;
  const Eigen::MatrixXd zero = Eigen::MatrixXd::Zero(7, 7);
  if (!found.patches || found.patches->empty()) {
    return {zero, square(length) * timesTranspose(motions, motions),
            static_cast<int>(motions.cols())};
  }
  NormalEquations across;
  NormalEquations isotropic;
  for (const MatchedPatch& patch : *found.patches) {
    across += patch.equations;
    isotropic.add(patch.leverArm, Vector3::Zero(), Matrix3::Identity(), length,
                  patch.equations.weight);
  }
  const Modes modes(motions, across, isotropic);
  const auto freeCount =
      std::max<Eigen::Index>(slidingMotions, (modes.information < leastInformation).count());
  const Eigen::Index heldCount = modes.information.size() - freeCount;
  const Eigen::MatrixXd free = length * modes.motions.leftCols(freeCount);
  if (heldCount == 0) {
    return {zero, timesTranspose(free, free), static_cast<int>(freeCount)};
  }
  const Eigen::MatrixXd basis =
      modes.motions.rightCols(heldCount) *
      (across.weight * modes.information.tail(heldCount)).rsqrt().matrix().asDiagonal();
  const Eigen::MatrixXd reached = times(found.stepGain, basis);
  return {unitVariance(*found.patches, basis, across.negativeGradient) *
              timesTranspose(reached, reached),
          timesTranspose(free, free), static_cast<int>(freeCount), modes.information[0]};
}

} // namespace transformfit
