#pragma once

#include "data/input/Ownership.h"
#include "data/parallel/PipelineExecutor.h"

namespace transformfit {

struct IdColumn {
  const Blocks& blocks;
  const Ownership& ownership;
  std::string arrayName;
  std::string property; ///< its name in messages
};

/// The target points of one source block, in that block's order.
struct Partners {
  std::vector<Vector3> points;       ///< NaN without a partner
  std::vector<std::uint8_t> ignored; ///< 1 without a partner, and for a copy of another point
};

/// The message for an id that two points have.
std::string repeatedId(std::string_view key, const IdColumn& ids);

/// Finds each source point's partner on any rank. An id belongs to the rank that its hash names,
/// and both sides send it there, so no rank sees more than its share. Throws `Error` for a repeated
/// id, or if the sides have none in common.
std::vector<Partners> pairById(PipelineExecutor& executor, const IdColumn& source,
                               const IdColumn& target);

} // namespace transformfit
