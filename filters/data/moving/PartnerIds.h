#pragma once

#include "core/Register.h"
#include "data/moving/MovedData.h"

namespace transformfit {

/// Adds the point array `PartnerId` if the registration has paired points: the partner's number in
/// the target, counted through its blocks and ranks, or -1.
void addPartnerIds(Executor& executor, const Registration& result, const Blocks& target,
                   MovedData& moved);

} // namespace transformfit
