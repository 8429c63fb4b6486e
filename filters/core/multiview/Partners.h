#pragma once

#include "core/multiview/Scans.h"

// Which pairs are worth a search. Searching all would take the square of the number of scans.
namespace transformfit {

/// For each scan, others that it may overlap, the likeliest first.
using Partners = std::vector<std::vector<std::size_t>>;

/// Those that it comes near where they are placed.
Partners partnersByPlacement(Executor& executor, const Scans& scans);

/// All, by how many of the features that are most like its own lie in one arrangement on them.
Partners partnersByFeatures(Executor& executor, const Scans& scans);

} // namespace transformfit
