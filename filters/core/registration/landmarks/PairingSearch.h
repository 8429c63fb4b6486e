#pragma once

#include "core/registration/judge/Diagnosis.h"
#include "core/registration/landmarks/PointPairing.h"

namespace transformfit {

/// The log of the odds by which one pairing must beat another.
constexpr double clearLead = 3;

struct PairedPoints {
  IcpResult found;
  Diagnosis diagnosis;
  PointPairing pairing;
};

/// Searches the pairings of two small sets by their distances, or without `searches` takes the one
/// that their placement suggests. Nothing if they are better taken for two samples of a surface.
std::optional<PairedPoints> pairPoints(const Problem& problem, bool searches);

} // namespace transformfit
