#include "core/multiview/Hints.h"

namespace transformfit {
namespace {

bool areMost(std::size_t count, std::size_t total) {
  return total > 0 && 4 * count >= 3 * total;
}

double bestSupportIn(const std::vector<Link>& links) {
  double best = 0;
  for (const Link& link : links) {
    best = std::max(best, supportOf(link));
  }
  return best;
}

} // namespace

std::set<ScanPair> neighboursInOrder(const Scans& scans) {
  std::set<ScanPair> pairs;
  for (std::size_t scan = 1; scan < scans.size(); ++scan) {
    if (scans[scan - 1].isComparable && scans[scan].isComparable) {
      pairs.emplace(scan - 1, scan);
    }
  }
  return pairs;
}

bool showsOrder(const Scans& scans, const SearchedPairs& searched) {
  constexpr double nearlyBest = 0.6;
  std::vector<double> best(scans.size());
  for (const auto& [pair, links] : searched) {
    for (const std::size_t scan : {pair.first, pair.second}) {
      best[scan] = std::max(best[scan], bestSupportIn(links));
    }
  }
  const std::set<ScanPair> pairs = neighboursInOrder(scans);
  std::size_t good = 0;
  for (const auto& [scan, next] : pairs) {
    const double support = bestSupportIn(linksBetween(searched, scan, next));
    good += support > nearlyBest * std::min(best[scan], best[next]) ? 1 : 0;
  }
  return areMost(good, pairs.size());
}

bool showsPlacement(const Partners& byPlacement, const SearchedPairs& searched) {
  std::set<ScanPair> nearest;
  for (std::size_t scan = 0; scan < byPlacement.size(); ++scan) {
    for (std::size_t rank = 0; rank < std::min<std::size_t>(2, byPlacement[scan].size()); ++rank) {
      nearest.insert(pairOf(scan, byPlacement[scan][rank]));
    }
  }
  std::size_t fitting = 0;
  for (const auto& [scan, other] : nearest) {
    const std::vector<Link>& links = linksBetween(searched, scan, other);
    fitting += std::any_of(links.begin(), links.end(), fitsAsPlaced) ? 1 : 0;
  }
  return areMost(fitting, nearest.size());
}

} // namespace transformfit
