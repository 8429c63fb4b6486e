#include "core/multiview/Assembly.h"

#include "core/multiview/Hints.h"
#include "core/multiview/Junctions.h"
#include "core/multiview/Partners.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Verdict.h"

#include <set>
#include <tuple>
#include <utility>

namespace transformfit {
namespace {

class Assembler {
public:
  Assembler(Executor& executor, const Scans& scans, bool searches)
      : m_executor(executor), m_scans(scans), m_searches(searches), m_result{PoseGraph(scans), {}},
        m_graph(m_result.graph), m_byPlacement(partnersByPlacement(executor, scans)),
        m_byFeatures(searches ? partnersByFeatures(executor, scans) : Partners(scans.size())) {}

  Assembly run() {
    // With three links for each scan, most links lie on a cycle that can check them.
    constexpr std::size_t firstPartners = 3;
    constexpr int roundLimit = 6;
    search(neighboursInOrder(m_scans));
    searchNextPairs(firstPartners);
    m_isOrdered = m_searches && showsOrder(m_scans, m_searched);
    if (showsPlacement(m_byPlacement, m_searched)) {
      joinAll(fitsAsPlaced);
    } else if (m_searches) {
      forgetPlacement();
    }
    if (m_isOrdered) {
      joinNeighbours();
    }
    joinGroups(Trust::Sure);
    for (int round = 1; round < roundLimit && searchNextPairs(firstPartners); ++round) {
      joinGroups(Trust::Sure);
    }
    joinGroups(Trust::Likely);
    joinGroups(Trust::Doubtful);
    search(endsOfOpenCycles());
    closeCycles();
    return std::move(m_result);
  }

private:
  /// Neighbours keep it: a scanner moves little from one scan to the next.
  void forgetPlacement() {
    m_trustsPlacement = false;
    for (auto& [pair, links] : m_searched) {
      if (!m_isOrdered || pair.first + 1 != pair.second) {
        withoutPlacement(links);
      }
    }
  }

  /// Joins two groups by a link that the user vouches for, unless their other scans contradict it.
  void joinBy(const Link& link) {
    if (m_graph.joins(link.source, link.target)) {
      return;
    }
    const bool isVouched = m_trustsPlacement && fitsAsPlaced(link);
    const bool isUnique = link.isSure && !link.isPlaced;
    Junction best(m_executor, m_scans, m_graph, link);
    Trust trust = link.isSure || (isVouched && !link.slides) ? Trust::Sure : Trust::Doubtful;
    // Where two scans leave a choice, the others that then meet may settle it.
    constexpr double settles = 1.5;
    double toBeat = settles * std::max(best.merit(), 0.0);
    for (const Link& other : linksBetween(m_searched, link.source, link.target)) {
      if (!isVouched && !isUnique && clearlyBetter * supportOf(other) > supportOf(link)) {
        if (Junction rival(m_executor, m_scans, m_graph, other); rival.merit() > toBeat) {
          toBeat = rival.merit();
          best = std::move(rival);
          trust = Trust::Doubtful;
        }
      }
    }
    if (best.support > 0) {
      join(best, trust);
    }
  }

  void joinAll(bool (*isVouched)(const Link&)) {
    for (const Link* link : proposals()) {
      if (isVouched(*link)) {
        joinBy(*link);
      }
    }
  }

  /// Neighbours get the whole registration of a pair. A doubtful link of theirs yields only to sure
  /// ones with more support, as it must where the order jumps to another row.
  void joinNeighbours() {
    joinAll([](const Link& link) { return link.joinsNeighbours() && isSureAndWide(link); });
    std::vector<std::size_t> open;
    for (std::size_t scan = 1; scan < m_scans.size(); ++scan) {
      if (!m_graph.joins(scan - 1, scan)) {
        open.push_back(scan);
      }
    }
    std::vector<std::optional<Link>> found(open.size());
    forEachLongTask(m_executor, open.size(),
                    [&](std::size_t i) { found[i] = linkOfPair(m_scans, open[i], open[i] - 1); });
    for (std::size_t i = 0; i < open.size(); ++i) {
      if (const std::optional<Link>& link = found[i]) {
        std::vector<Link>& links = m_searched[{open[i] - 1, open[i]}];
        for (Link& other : links) {
          other.isSure = other.isSure && !link->isSure;
        }
        links.insert(links.begin(), *link);
      }
    }
    for (const Link* link : proposals()) {
      if (link->joinsNeighbours() && isSureAndClose(*link)) {
        joinBy(*link);
      }
    }
    for (const Link* link : proposals()) {
      if (link->joinsNeighbours() && m_misfits.shareOfLimit(link->misfit) < 1 &&
          (link->evidence.overlap > smallOverlap || !isWeak(link->evidence)) &&
          !m_graph.joins(link->source, link->target)) {
        joinGroups(Trust::Sure, supportOf(*link));
        joinBy(*link);
      }
    }
  }

  void join(const Junction& junction, Trust trust) {
    junction.join(m_graph);
    if (junction.link.misfit < infinity) {
      m_misfits.add(junction.link.misfit);
    }
    if (trust == Trust::Doubtful) {
      m_result.doubtful.push_back(junction.link);
    }
  }

  /// Registers each scan with its next partners in other groups. Returns whether there were any.
  bool searchNextPairs(std::size_t count) {
    std::set<ScanPair> chosen;
    const auto choose = [&](const Partners& partners, std::size_t wanted) {
      for (std::size_t scan = 0; scan < m_scans.size(); ++scan) {
        std::size_t taken = 0;
        for (const std::size_t other : partners[scan]) {
          if (taken < wanted && !m_graph.joins(scan, other) &&
              m_searched.count(pairOf(scan, other)) == 0) {
            chosen.insert(pairOf(scan, other));
            ++taken;
          }
        }
      }
    };
    choose(m_byFeatures, count);
    choose(m_byPlacement, m_searches ? 2 : count);
    search(chosen);
    return !chosen.empty();
  }

  /// For each scan, the one that has come to lie nearest to it among those many links away.
  std::set<ScanPair> endsOfOpenCycles() const {
    constexpr double reachInRadii = 0.5;
    constexpr double leastShareNear = 0.2;
    std::set<ScanPair> chosen;
    for (std::size_t scan = 0; scan < m_scans.size(); ++scan) {
      const std::vector<int> steps = m_graph.stepsFrom({scan});
      std::pair nearest(leastShareNear, scan);
      for (const std::size_t other : m_graph.groupOf(scan)) {
        if (steps[other] == PoseGraph::driftingSteps) {
          nearest =
              std::max(nearest, {m_scans.shareNear(scan, other, m_graph.poseOf(scan, other),
                                                   reachInRadii * m_scans[scan].shape().radius),
                                 other});
        }
      }
      if (nearest.second != scan && m_searched.count(pairOf(scan, nearest.second)) == 0) {
        chosen.insert(pairOf(scan, nearest.second));
      }
    }
    return chosen;
  }

  void search(const std::set<ScanPair>& chosen) {
    const std::vector<ScanPair> pairs(chosen.begin(), chosen.end());
    std::vector<std::vector<Link>> found(pairs.size());
    forEachLongTask(m_executor, pairs.size(), [&](std::size_t i) {
      // The smaller one gives the points, so the order of the scans does not matter.
      auto [source, target] = pairs[i];
      if (m_scans[source].downsampled->size() > m_scans[target].downsampled->size()) {
        std::swap(source, target);
      }
      found[i] = proposeLinks(m_scans, source, target, m_searches);
    });
    for (std::size_t i = 0; i < pairs.size(); ++i) {
      if (!m_trustsPlacement) {
        withoutPlacement(found[i]);
      }
      m_searched[pairs[i]] = std::move(found[i]);
    }
  }

  /// The support of the weakest link in each triangle of links that closes with this one.
  double supportOfTriangles(const Link& link) const {
    const auto leaving = [](const Link& other, std::size_t scan) {
      return other.source == scan ? other.pose : inverseOf(other.pose);
    };
    double support = 0;
    for (std::size_t third = 0; third < m_scans.size(); ++third) {
      for (const Link& there : linksBetween(m_searched, link.source, third)) {
        for (const Link& back : linksBetween(m_searched, third, link.target)) {
          const Pose around =
              followedBy(followedBy(m_scans.placementOf(link.source), leaving(there, link.source)),
                         leaving(back, third));
          if (agrees(m_scans, link, around)) {
            support +=
                std::max(0.0, std::min({supportOf(link), supportOf(there), supportOf(back)}));
          }
        }
      }
    }
    return support;
  }

  /// Those of all searches, the best borne out first.
  std::vector<const Link*> proposals() const {
    // A near symmetry closes triangles too, but does not pass for sure over most of a scan.
    const auto rankOf = [&](const Link& link) {
      return std::tuple(isSureAndClose(link), isSureAndWide(link), link.isSure,
                        supportOf(link) + supportOfTriangles(link));
    };
    std::vector<std::pair<std::tuple<bool, bool, bool, double>, const Link*>> scored;
    for (const auto& [pair, links] : m_searched) {
      for (const Link& link : links) {
        if (!m_graph.joins(link.source, link.target)) {
          scored.emplace_back(rankOf(link), &link);
        }
      }
    }
    std::stable_sort(scored.begin(), scored.end(),
                     [](const auto& left, const auto& right) { return left.first > right.first; });
    std::vector<const Link*> links(scored.size());
    std::transform(scored.begin(), scored.end(), links.begin(),
                   [](const auto& entry) { return entry.second; });
    return links;
  }

  /// Such links go first. Two places that look alike can be sure too, but leave a wider seam.
  bool isSureAndClose(const Link& link) const {
    return link.isSure && m_misfits.shareOfLimit(link.misfit) < 1;
  }

  bool isPlausible(const Link& link) const {
    return !isWeak(link.evidence) &&
           (m_misfits.shareOfLimit(link.misfit) < 1 || isSureAndWide(link) || !m_searches);
  }

  /// The different ways in which the first few proposals join the groups of `link`, best first.
  std::vector<Junction> junctionsLike(const Link& link,
                                      const std::vector<const Link*>& links) const {
    constexpr std::size_t mostRivals = 8;
    const ScanPair groups = pairOf(m_graph.groups[link.source], m_graph.groups[link.target]);
    std::vector<Junction> junctions;
    for (const Link* other : links) {
      const auto implies = [&](const Junction& junction) {
        const bool isAlike = m_graph.joins(other->source, junction.link.source);
        const Pose motion = isAlike ? junction.motion : inverseOf(junction.motion);
        const Pose implied = relativePose(followedBy(m_graph.poses[other->source], motion),
                                          m_graph.poses[other->target]);
        // Two arcs of a ring meet at both ends, but their errors keep those links apart.
        const std::vector<int> steps =
            m_graph.stepsFrom({junction.link.source, junction.link.target});
        const double radius = m_scans[other->source].shape().radius;
        return agrees(m_scans, *other, implied) ||
               (steps[other->source] + steps[other->target] >= PoseGraph::driftingSteps &&
                distanceBetween(other->pose, implied, radius) < radius);
      };
      if (pairOf(m_graph.groups[other->source], m_graph.groups[other->target]) == groups &&
          junctions.size() < mostRivals && isPlausible(*other) &&
          std::none_of(junctions.begin(), junctions.end(), implies)) {
        junctions.emplace_back(m_executor, m_scans, m_graph, *other);
      }
    }
    std::stable_sort(junctions.begin(), junctions.end(), [&](const auto& left, const auto& right) {
      // A link with one possible pose wins over an ambiguous one, however much area that has.
      // But a chance likeness that the other scans contradict must not stand in its way.
      const auto rankOf = [&](const Junction& junction) {
        return std::tuple(junction.isBorneOut(), isSureAndClose(junction.link),
                          junction.link.isSure,
                          junction.link.isSure ? supportOf(junction.link) : junction.merit());
      };
      return rankOf(left) > rankOf(right);
    });
    return junctions;
  }

  void joinGroups(Trust leastTrust, double leastSupport = 0) {
    const std::vector<const Link*> links = proposals();
    // A refusal stands until one of the two groups has grown.
    std::set<std::pair<ScanPair, std::size_t>> tried;
    for (bool hasJoined = true; std::exchange(hasJoined, false);) {
      for (const Link* link : links) {
        const ScanPair groups = pairOf(m_graph.groups[link->source], m_graph.groups[link->target]);
        if (groups.first == groups.second || !isPlausible(*link) ||
            supportOf(*link) < leastSupport ||
            !tried
                 .emplace(groups, m_graph.groupOf(groups.first).size() +
                                      m_graph.groupOf(groups.second).size())
                 .second) {
          continue;
        }
        const std::vector<Junction> junctions = junctionsLike(*link, links);
        const Trust trust = trustIn(junctions, m_misfits, m_searches);
        if (trust >= leastTrust) {
          join(junctions.front(), trust);
          hasJoined = true;
        }
      }
    }
  }

  /// The errors of the links add up around a long cycle, so that its ends may not even meet. A
  /// link between them is taken if the cycle can bear it, and dropped otherwise.
  void closeCycles() {
    constexpr double bearableGap = 0.25; // in spacings
    double gap = relax(m_executor, m_scans, m_graph);
    for (const auto& [pair, links] : m_searched) {
      if (links.empty() || links[0].isLoose || isWeak(links[0].evidence) ||
          (m_graph.joins(pair.first, pair.second) &&
           agrees(m_scans, links[0], m_graph.poseOf(links[0].source, links[0].target)))) {
        continue;
      }
      if (m_graph.joins(pair.first, pair.second) && isPlausible(links[0])) {
        PoseGraph closed = m_graph;
        closed.links.push_back(links[0]);
        if (const double after = relax(m_executor, m_scans, closed);
            after < gap + bearableGap * m_scans.spacing()) {
          m_graph = std::move(closed);
          gap = after;
          continue;
        }
      }
      m_result.droppedLinks += links[0].isSure ? 1 : 0;
    }
  }

  Executor& m_executor;
  const Scans& m_scans;
  bool m_searches;
  Assembly m_result;
  PoseGraph& m_graph;
  Partners m_byPlacement;
  Partners m_byFeatures;
  SearchedPairs m_searched;
  Misfits m_misfits;
  bool m_trustsPlacement = true;
  bool m_isOrdered = false;
};

} // namespace

Assembly assemble(Executor& executor, const Scans& scans, bool searches) {
  return Assembler(executor, scans, searches).run();
}

} // namespace transformfit
