#pragma once

#include "core/registration/icp/Icp.h"
#include "core/surface/DownsampledCloud.h"

namespace transformfit {

/// Under a right pose about an eighth of the contact disagrees all the same: clutter, edges and
/// thin walls. This is the log of that share.
constexpr double conflictCost = 2;

/// What the surfaces say about a pose: the log of how much likelier they are if it is right than if
/// they meet by chance, for each unit of area.
///
/// Where two scans of one thing come near each other, they coincide and run the same way. Unrelated
/// surfaces cross and drift apart. So area that agrees counts for a pose, the more the tighter it
/// does; area that is near without agreeing counts against it; and area that the other cloud does
/// not cover says nothing.
struct Evidence {
  /// The noise is not known, so it is weighed at several tolerances, each twice the one before.
  static constexpr std::size_t toleranceCount = 5;

  double contact = 0; ///< the weighted area that is near the other surface
  std::array<double, toleranceCount> agreeing{}; ///< the part of it within each tolerance
  std::array<double, toleranceCount> gains{};    ///< what that part counts for
  double room = 1; ///< the contact that there would be if the smaller cloud lay wholly on the other
  double overlap = 0; ///< the plain share of area in contact, of the cloud in which it is larger

  /// On about `count` points of each cloud.
  static Evidence of(const DownsampledCloud& source, const DownsampledCloud& target,
                     const Pose& pose, std::size_t count);

  double totalAt(std::size_t tolerance) const;
  std::size_t bestTolerance() const;

  bool beatsChance() const { return totalAt(bestTolerance()) > 0; }

  /// The score by which all poses are ranked.
  double total() const;

  /// How far agreeing surfaces may lie apart, in spacings.
  double looseness() const;

  /// The share of the contact that speaks against the pose.
  double conflictAt(std::size_t tolerance) const {
    return contact > 0 ? 1 - agreeing.at(tolerance) / contact : 1;
  }
};

} // namespace transformfit
