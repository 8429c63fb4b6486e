#pragma once

#include "core/registration/icp/Poses.h"

#include <algorithm>
#include <optional>

namespace transformfit {

/// How far a pose can be trusted.
struct Diagnosis {
  // What speaks for it.
  double sharedArea = 1;     ///< the share of the smaller surface that lies on the other
  bool isWhole = false;      ///< that is most of it, and a good part of the other
  bool sharesPoints = false; ///< it was refined on points that both have, or lies exactly on a mesh
  bool interlocks = false;   ///< the points themselves hold the pose, whatever their planes say
  bool isConclusive = false; ///< it alone fits a mesh to the noise, or it fits tightly at the start
  bool isSymmetric = false;  ///< the target is a mesh with exact symmetries
  bool slidesOntoItself = false; ///< the `slidingMotions` are among them

  // What speaks against it.
  bool isWeak = false;      ///< the surfaces agree little better than unrelated ones would
  bool keepsStart = false;  ///< nothing fits near the start, so the pose is the start itself
  double furthestRival = 0; ///< in radii, to a quite different pose that fits about as well
  int slidingMotions = 0;   ///< motions that the surfaces do not resist
  bool isUncertain = false; ///< its standard error is large beside the size of the data
  bool fillsVolume = false; ///< the points are no surface, and nothing else holds the pose
  bool isImperfect = false; ///< the surfaces cover each other, but differ by more than noise
  std::optional<double> betterScale{}; ///< of the points, with which they fit far better

  void addRival(double radii) { furthestRival = std::max(furthestRival, radii); }
  bool hasRival() const { return furthestRival > 0; }
  bool hasSmallOverlap() const { return sharedArea < smallOverlap && !isConclusive; }
  bool slides() const { return slidingMotions > 0 && !slidesOntoItself; }
  bool isDoubtful() const {
    return isWeak || hasSmallOverlap() || hasRival() || slides() || isUncertain;
  }
};

} // namespace transformfit
