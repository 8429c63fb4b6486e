#include "core/registration/propose/FeaturePoses.h"

#include "core/registration/icp/Poses.h"
#include "core/registration/propose/CompatibilityGraph.h"
#include "core/registration/propose/PlanePoses.h"

#include <numeric>
#include <set>

namespace transformfit {
namespace {

constexpr std::size_t fewestPoints = 30;
constexpr std::size_t posesAtOneScale = 24;
constexpr std::size_t posesForEachRung = 10;
constexpr std::size_t triesForEachPose = 4;
constexpr double inlierSpacings = 2;

/// The ratio between the scales that are tried. Features still match half way between two.
const double rung = std::cbrt(2.0);

struct Proposal {
  Pose pose;
  std::vector<std::uint32_t> inliers;
};

class Proposer {
public:
  Proposer(const Problem& problem, const Features& source, const Features& target,
           std::size_t budget = correspondenceBudget)
      : m_problem(problem), m_source(source.cloud()), m_target(target.cloud()),
        m_correspondences(matchFeatures(problem.executor, source, target, budget)),
        m_agreement(problem.executor, problem.model, m_source, m_target, m_correspondences) {}

  std::vector<Pose> propose(std::size_t count) const {
    std::vector<std::uint32_t> seeds(m_correspondences.size());
    std::iota(seeds.begin(), seeds.end(), 0);
    std::stable_sort(seeds.begin(), seeds.end(), [&](std::uint32_t left, std::uint32_t right) {
      return m_agreement.support(left) > m_agreement.support(right);
    });
    std::vector<bool> isExplained(seeds.size());
    std::vector<Proposal> proposals;
    std::size_t tries = 0;
    for (auto seed = seeds.begin(); seed != seeds.end() && tries < triesForEachPose * count;
         ++seed) {
      if (!isExplained[*seed]) {
        ++tries;
        if (const auto proposal = grow(m_agreement.cliqueOf(*seed))) {
          for (const std::uint32_t inlier : proposal->inliers) {
            isExplained[inlier] = true;
          }
          proposals.push_back(*proposal);
        }
      }
    }
    std::stable_sort(proposals.begin(), proposals.end(), [](const auto& left, const auto& right) {
      return left.inliers.size() > right.inliers.size();
    });
    std::vector<Pose> poses;
    for (const Proposal& proposal : proposals) {
      const auto isSame = [&](const Pose& kept) {
        return distanceBetween(kept, proposal.pose, m_problem.shape.radius) <
               3 * m_source.spacing();
      };
      if (poses.size() < count && std::none_of(poses.begin(), poses.end(), isSame)) {
        poses.push_back(proposal.pose);
      }
    }
    return poses;
  }

private:
  /// Fits the clique, and then all correspondences that the fit brings together.
  std::optional<Proposal> grow(std::vector<std::uint32_t> clique) const {
    const double expected = m_target.spacing() / m_source.spacing();
    Proposal proposal{{}, std::move(clique)};
    for (int round = 0; round < 2; ++round) {
      if (proposal.inliers.size() < 3) {
        return std::nullopt;
      }
      Moments moments;
      for (const std::uint32_t i : proposal.inliers) {
        moments += Moments::ofPair(m_source.points()[m_correspondences[i].source],
                                   m_target.points()[m_correspondences[i].target], 1);
      }
      proposal.pose = poseFor(m_problem.model, moments, m_problem.shape.centre);
      proposal.inliers.clear();
      for (std::uint32_t i = 0; i < m_correspondences.size(); ++i) {
        const Vector3 miss = proposal.pose(m_source.points()[m_correspondences[i].source]) -
                             m_target.points()[m_correspondences[i].target];
        if (miss.squaredNorm() < square(inlierSpacings * m_target.spacing())) {
          proposal.inliers.push_back(i);
        }
      }
    }
    const bool hasScale = std::abs(std::log(proposal.pose.scale / expected)) < std::log(rung);
    return hasScale && proposal.inliers.size() >= 3 ? std::optional(proposal) : std::nullopt;
  }

  const Problem& m_problem;
  const DownsampledCloud& m_source;
  const DownsampledCloud& m_target;
  std::vector<Correspondence> m_correspondences;
  CompatibilityGraph m_agreement;
};

std::vector<double> scalesFor(const Model& model, double areaScale) {
  if (model.family != Family::Euclidean) {
    return {1};
  }
  std::set<double> steps{-3, -2, -1, 0, 1, 2, 3};
  const double middle = std::round(std::log(areaScale) / std::log(rung));
  steps.insert({middle - 1, middle, middle + 1});
  std::vector<double> scales;
  std::transform(steps.begin(), steps.end(), std::back_inserter(scales),
                 [](double step) { return std::pow(rung, step); });
  return scales;
}

} // namespace

std::vector<Pose> featurePoses(const Problem& problem, const Scene& scene) {
  std::vector<Pose> poses;
  if (scene.source().size() < fewestPoints) {
    return poses;
  }
  const Features source(problem.executor, scene.source());
  const std::vector<double> scales = scalesFor(problem.model, scene.areaScale());
  for (const double scale : scales) {
    const bool isAtHand = scene.target().spacing() == scale * scene.source().spacing();
    const std::unique_ptr<DownsampledCloud> made = isAtHand ? nullptr : scene.targetAt(scale);
    if (const DownsampledCloud* target = isAtHand ? &scene.target() : made.get();
        target && target->size() >= fewestPoints) {
      const std::vector<Pose> found =
          Proposer(problem, source, Features(problem.executor, *target))
              .propose(problem.detail * (scales.size() == 1 ? posesAtOneScale : posesForEachRung));
      poses.insert(poses.end(), found.begin(), found.end());
    }
  }
  if (problem.target.isMesh()) {
    const std::vector<Pose> ofPlanes = planePoses(problem, scene, scales);
    poses.insert(poses.end(), ofPlanes.begin(), ofPlanes.end());
  }
  return poses;
}

std::vector<Pose> widelySupportedPoses(const Problem& problem, const Scene& scene) {
  constexpr std::size_t correspondences = 640;
  constexpr std::size_t poses = 8;
  if (std::min(scene.source().size(), scene.target().size()) < fewestPoints) {
    return {};
  }
  return Proposer(problem, Features(problem.executor, scene.source()),
                  Features(problem.executor, scene.target()), correspondences)
      .propose(poses);
}

std::vector<Pose> featurePoses(const Problem& problem, const Features& source,
                               const Features& target) {
  return std::min(source.cloud().size(), target.cloud().size()) < fewestPoints
             ? std::vector<Pose>()
             : Proposer(problem, source, target).propose(posesAtOneScale);
}

} // namespace transformfit
