#pragma once

#include "core/robust/Consensus.h"

namespace transformfit {

/// The consensus, of any size and at any threshold, that unrelated points would least often give
/// (Moisan and Stival 2004). Nothing if they might well give it.
std::optional<Consensus> findMinority(const Sample& sample, const Model& model, std::uint64_t seed);

} // namespace transformfit
