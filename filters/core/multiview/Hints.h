#pragma once

#include "core/multiview/Links.h"
#include "core/multiview/Partners.h"

#include <set>

// Whether the order and the placement of the scans say something, or are accidents.
namespace transformfit {

std::set<ScanPair> neighboursInOrder(const Scans& scans);

/// Whether the next scan is mostly about as good a partner as any, as along a scanner's way.
bool showsOrder(const Scans& scans, const SearchedPairs& searched);

/// Whether most scans fit their nearest partners where they are. Scans in the frames of their
/// scanners lie on each other too, but fit there only by chance.
bool showsPlacement(const Partners& byPlacement, const SearchedPairs& searched);

} // namespace transformfit
