#include "core/multiview/Partners.h"

#include "core/registration/propose/CompatibilityGraph.h"
#include "core/registration/propose/FeatureIndex.h"

#include <map>

namespace transformfit {
namespace {

/// `scores` is symmetric, and negative for a pair that is not to be tried.
Partners ranked(const Scans& scans, const Eigen::MatrixXd& scores) {
  Partners partners(scans.size());
  for (std::size_t scan = 0; scan < scans.size(); ++scan) {
    const auto scoreOf = [&](std::size_t other) {
      return scores(static_cast<Eigen::Index>(scan), static_cast<Eigen::Index>(other));
    };
    for (std::size_t other = 0; other < scans.size() && scans[scan].isComparable; ++other) {
      if (other != scan && scans[other].isComparable && scoreOf(other) >= 0) {
        partners[scan].push_back(other);
      }
    }
    std::stable_sort(
        partners[scan].begin(), partners[scan].end(),
        [&](std::size_t left, std::size_t right) { return scoreOf(left) > scoreOf(right); });
  }
  return partners;
}

struct FeatureOwner {
  std::uint32_t scan;
  std::uint32_t point;
};

/// Two similar features of different scans. `rank` is 0 if one is the most similar to the other.
struct FeatureMatch {
  FeatureOwner from;
  FeatureOwner to;
  std::size_t rank;
};

/// An inverted file: features are compared only with those that are nearest to the same centre.
std::vector<FeatureMatch> similarFeatures(Executor& executor, const Scans& scans) {
  constexpr std::size_t featuresInACell = 1500;
  constexpr std::size_t neighbourCount = 6; // Itself and some of its own scan are among them.
  FeatureList features;
  std::vector<FeatureOwner> owners;
  for (std::uint32_t scan = 0; scan < scans.size(); ++scan) {
    const FeatureList own = pointersTo(*scans[scan].features);
    for (std::uint32_t point = 0; point < own.size() && scans[scan].isComparable; ++point) {
      features.push_back(own[point]);
      owners.push_back({scan, point});
    }
  }
  if (features.empty()) {
    return {};
  }
  FeatureList centres;
  for (std::size_t i = 0; i < features.size(); i += featuresInACell) {
    centres.push_back(features[i]);
  }
  std::vector<std::vector<std::size_t>> cells(centres.size());
  const std::vector<std::uint32_t> cellOf = FeatureIndex(centres).nearest(executor, features, 1);
  for (std::size_t i = 0; i < features.size(); ++i) {
    cells[cellOf[i]].push_back(i);
  }

  const auto searchCell = [&](Collected<FeatureMatch>& matches, std::size_t index) {
    const std::vector<std::size_t>& cell = cells[index];
    // A cell that is far too full holds the features of plain faces, which say nothing.
    const std::size_t stride = cell.size() / (4 * featuresInACell) + 1;
    FeatureList members;
    for (std::size_t i = 0; i < cell.size(); i += stride) {
      members.push_back(features[cell[i]]);
    }
    if (members.size() < neighbourCount) {
      return;
    }
    const std::vector<std::uint32_t> nearest =
        FeatureIndex(members).nearest(serialExecutor(), members, neighbourCount);
    for (std::size_t i = 0; i < nearest.size(); ++i) {
      const FeatureOwner& from = owners[cell[stride * (i / neighbourCount)]];
      if (const FeatureOwner& to = owners[cell[stride * nearest[i]]]; to.scan != from.scan) {
        matches.values.push_back(from.scan < to.scan ? FeatureMatch{from, to, i % neighbourCount}
                                                     : FeatureMatch{to, from, i % neighbourCount});
      }
    }
  };
  return sumOverTasks<Collected<FeatureMatch>>(executor, cells.size(), searchCell).values;
}

} // namespace

Partners partnersByPlacement(Executor& executor, const Scans& scans) {
  constexpr double reachInRadii = 0.2; // as far as a placement is drawn in
  constexpr double leastShareNear = 0.05;
  const auto count = static_cast<Eigen::Index>(scans.size());
  Eigen::MatrixXd shares(count, count);
  executor.forEach(scans.size(), [&](std::size_t source) {
    for (Eigen::Index target = 0; target < count; ++target) {
      shares(target, static_cast<Eigen::Index>(source)) = scans.shareNear(
          source, target, scans.placementOf(source), reachInRadii * scans[source].shape().radius);
    }
  });
  return ranked(scans, shares.cwiseMax(shares.transpose()).array() - leastShareNear);
}

Partners partnersByFeatures(Executor& executor, const Scans& scans) {
  constexpr std::size_t mostCompared = 512; // Comparing them costs the square of this.
  std::vector<FeatureMatch> matches = similarFeatures(executor, scans);
  std::stable_sort(matches.begin(), matches.end(),
                   [](const auto& left, const auto& right) { return left.rank < right.rank; });
  std::map<std::pair<std::uint32_t, std::uint32_t>, std::vector<Correspondence>> ofPairs;
  for (const FeatureMatch& match : matches) {
    if (auto& list = ofPairs[{match.from.scan, match.to.scan}]; list.size() < mostCompared) {
      list.push_back({match.from.point, match.to.point});
    }
  }

  std::vector<decltype(ofPairs)::const_pointer> pairs;
  pairs.reserve(ofPairs.size());
  for (const auto& pair : ofPairs) {
    pairs.push_back(&pair);
  }
  const auto count = static_cast<Eigen::Index>(scans.size());
  Eigen::MatrixXd cliques = Eigen::MatrixXd::Zero(count, count);
  executor.forEach(pairs.size(), [&](std::size_t index) {
    const auto [source, target] = pairs[index]->first;
    const std::vector<Correspondence>& correspondences = pairs[index]->second;
    const CompatibilityGraph graph(serialExecutor(), scans.model(), *scans[source].downsampled,
                                   *scans[target].downsampled, correspondences);
    std::size_t seed = 0;
    for (std::size_t i = 1; i < correspondences.size(); ++i) {
      seed = graph.support(i) > graph.support(seed) ? i : seed;
    }
    cliques(source, target) = cliques(target, source) =
        static_cast<double>(graph.cliqueOf(seed).size());
  });
  return ranked(scans, cliques);
}

} // namespace transformfit
