#pragma once

#include "core/multiview/Scans.h"
#include "core/registration/icp/Motions.h"
#include "core/registration/score/Evidence.h"

#include <map>

// What two scans say about their poses, by the steps that register a pair.
namespace transformfit {

struct Link {
  std::size_t source = 0;
  std::size_t target = 0;
  Pose pose; ///< of the source on the target, both as they came
  Evidence evidence;
  bool isSure = false;   ///< the pair by itself would give this pose without a warning
  bool isLoose = false;  ///< the two can slide along each other, or another pose fits as well
  bool isPlaced = false; ///< it is about where the user has put them

  /// Of a proposed link: the seam that ICP leaves on the finest surfaces, over the one that their
  /// roughness explains. A chance likeness of smooth shapes does not reach down to the noise.
  double misfit = infinity;

  bool slides = false; ///< the two can slide along each other

  bool joinsNeighbours() const { return source + 1 == target || target + 1 == source; }
};

using ScanPair = std::pair<std::size_t, std::size_t>;

inline ScanPair pairOf(std::size_t scan, std::size_t other) {
  return {std::min(scan, other), std::max(scan, other)};
}

/// For each pair that has been searched, its links. The first is the pair's own choice.
using SearchedPairs = std::map<ScanPair, std::vector<Link>>;

const std::vector<Link>& linksBetween(const SearchedPairs& searched, std::size_t scan,
                                      std::size_t other);

/// The poses that may be right, from the placement and, if `searches`, from anywhere.
std::vector<Link> proposeLinks(const Scans& scans, std::size_t source, std::size_t target,
                               bool searches);

/// The result of registering the two by themselves, at their own spacing. Nothing if they do not
/// fit.
std::optional<Link> linkOfPair(const Scans& scans, std::size_t source, std::size_t target);

/// Whether the two coincide about where the user has put them.
bool fitsAsPlaced(const Link& link);

/// Takes back what the placement has decided among the links of a pair.
void withoutPlacement(std::vector<Link>& links);

/// The link at a pose that other links imply: refined, unless that takes it further away than those
/// can be off. Nothing if the two hardly meet there.
std::optional<Link> impliedLink(const Scans& scans, std::size_t source, std::size_t target,
                                const Pose& pose);

/// The misfit of scans that differ by noise alone.
constexpr double misfitOfNoise = 0.8;

/// The log odds of a link for each unit of area. It is negative where the surfaces conflict.
inline double supportOf(const Link& link) {
  return link.evidence.totalAt(link.evidence.bestTolerance());
}

/// Of an implied link. Scans that only touch at their edges often see two sides of a thin part.
inline bool isWorthKeeping(const Link& link) {
  constexpr double leastOverlap = 0.12;
  return supportOf(link) > 0 && link.evidence.overlap > leastOverlap;
}

/// Whether two poses of the link's source on its target are one answer.
bool agrees(const Scans& scans, const Link& link, const Pose& pose);

/// The pose of the source on the target, from their poses in a common frame.
Pose relativePose(const Pose& source, const Pose& target);

/// For a source with points at about `length` from its pivot.
Twist twistBetween(const Pose& from, const Pose& to, double length);

/// Those of a few downsampled points at the link's pose, which say how firmly that is held.
NormalEquations equationsOf(const Scans& scans, const Link& link);

/// Surfaces that resist a motion by less than this leave it to their noise.
constexpr double slidingInformation = 0.02;

} // namespace transformfit
