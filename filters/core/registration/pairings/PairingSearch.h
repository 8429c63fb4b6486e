#pragma once

#include "core/registration/pairings/Pairing.h"

namespace transformfit {

/// Up to this many points on each side may be the same landmarks in another order.
constexpr std::size_t mostLandmarks = 64;

struct PairedPoints {
  IcpResult found;
  PointPairing pairing;
};

/// Searches the pairings of two small sets by their distances, or without `searches` takes the one
/// that their placement suggests. Nothing if they are better taken for two samples of a surface.
std::optional<PairedPoints> pairPoints(const Problem& problem, bool searches);

} // namespace transformfit
