#pragma once

#include "core/multiview/PoseGraph.h"

namespace transformfit {

/// Two groups, put together by one link, and what all their scans that then meet say about it.
struct Junction {
  Link link;
  Pose motion;                ///< of the source's group, into the frame of the target's
  std::vector<Link> agreeing; ///< `link` is one of them
  double support = 0;         ///< of all pairs that meet
  double contact = 0;         ///< the same for their area in contact

  /// The area where the groups agree, over that of the smaller of the link's scans. A place counts
  /// once however many scans show it, since they all repeat a chance likeness. A sure link
  /// does not need it, and leaves it at 0.
  double sharedArea = 0;

  Junction(Executor& executor, const Scans& scans, const PoseGraph& graph, Link joining);

  /// By which junctions are ranked. Support alone would favour a loose likeness over a wide area to
  /// a close one over a small area.
  double merit() const;

  /// Whether the scans that meet agree, on the whole.
  bool isBorneOut() const;

  /// Makes the two groups one.
  void join(PoseGraph& graph) const;
};

/// The misfits of the links by which groups have been joined. Scanners that distort leave more than
/// their noise in every seam, so a link is judged beside the others.
class Misfits {
public:
  void add(double misfit) { m_values.push_back(misfit); }

  /// Whether there are enough to judge another by.
  bool areKnown() const { return m_values.size() > 1; }

  /// Over the most that a right link has: about 0.5 is usual.
  double shareOfLimit(double misfit) const;

private:
  std::vector<double> m_values;
};

/// Whether a link is sure over so much area that it may be taken with any misfit.
inline bool isSureAndWide(const Link& link) {
  constexpr double leastOverlap = 0.65;
  return link.isSure && link.evidence.overlap > leastOverlap;
}

/// `Likely` is as good as `Sure`, once further searches have found nothing better.
enum class Trust { None, Doubtful, Likely, Sure };

/// In the first of these ways to join two groups, which are in the order of their merit. Unless
/// poses were `searched`, the user vouches for the placement.
Trust trustIn(const std::vector<Junction>& junctions, const Misfits& misfits, bool searched);

} // namespace transformfit
