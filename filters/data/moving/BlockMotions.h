#pragma once

#include "core/apply/Motion.h"
#include "data/Blocks.h"

namespace transformfit {

/// The motion of each block.
using BlockMotions = std::function<const Motion&(const Block&)>;

} // namespace transformfit
