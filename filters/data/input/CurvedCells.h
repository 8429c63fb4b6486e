#pragma once

#include "core/sums/Executor.h"
#include "data/Blocks.h"

namespace transformfit {

/// How often the edges of curved cells must be halved for flat faces to stand for them. The same on
/// all ranks, so that their pieces meet.
int subdivisionsFor(Executor& executor, const Blocks& blocks);

} // namespace transformfit
