#include "core/robust/Minority.h"

#include "core/robust/Threshold.h"
#include "core/statistics/Distributions.h"

#include <numeric>
#include <set>

namespace transformfit {
namespace {

/// The thresholds at which maps are sought, as shares of the target's extent.
constexpr std::array<double, 3> ladder{0.03, 0.01, 0.003};

struct Cut {
  double threshold = 0;
  double logFalseAlarms = infinity;
};

/// The threshold at which the map's inliers are least likely by chance.
Cut bestCut(const Sample& sample, const Model& model, const Map& map) {
  std::vector<double> squares;
  sample.squaredDistances(map, squares);
  std::vector<std::size_t> order(squares.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t i, std::size_t j) { return squares[i] < squares[j]; });

  // Matches that share a point are one piece of evidence, or a map that collapses would win.
  std::set<std::array<double, 3>> sources;
  std::set<std::array<double, 3>> targets;
  const auto isNew = [](auto& seen, const Vector3& point) {
    return seen.insert({point.x(), point.y(), point.z()}).second;
  };
  const auto total = static_cast<double>(sample.size());
  const double spent = model.minimumPairs;
  double count = 0;
  Cut best;
  for (const std::size_t i : order) {
    count += isNew(sources, sample.source(i)) && isNew(targets, sample.target(i)) ? 1 : 0;
    const double distance = std::sqrt(squares[i]);
    const double chance = std::max(chanceWithin(sample, model, distance), 1e-30);
    if (count > spent && chance < 1) {
      const double logFalseAlarms = std::log(total - spent) + logChoose(total, count) +
                                    logChoose(count, spent) + (count - spent) * std::log(chance);
      best = logFalseAlarms < best.logFalseAlarms ? Cut{distance, logFalseAlarms} : best;
    }
  }
  return best;
}

} // namespace

std::optional<Consensus> findMinority(const Sample& sample, const Model& model,
                                      std::uint64_t seed) {
  constexpr int refits = 5;
  std::optional<Consensus> best;
  double fewest = 0;
  for (const double share : ladder) {
    const double before = fewest;
    auto consensus = searchConsensus(sample, model, {share * sample.targetExtent(), 0}, seed);
    for (int round = 0; consensus && round < refits; ++round) {
      const Map map =
          sample.fitInliers(model, consensus->outliers, consensus->map).value_or(consensus->map);
      const Cut cut = bestCut(sample, model, map);
      consensus.emplace(sample, map, cut.threshold);
      if (cut.logFalseAlarms < fewest && isBeyondChance(sample, model, *consensus)) {
        fewest = cut.logFalseAlarms;
        best = consensus;
      }
    }
    if (best && fewest > before - 1) {
      break; // Tighter thresholds take more trials, and this one has gained nothing.
    }
  }
  // The last inlier lies on the threshold, and the final fit must not lose it.
  return best ? std::optional<Consensus>({sample, best->map, 1.1 * best->threshold}) : std::nullopt;
}

} // namespace transformfit
