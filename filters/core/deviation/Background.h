#pragma once

#include "core/deviation/DistanceField.h"
#include "core/registration/prepare/Ground.h"

#include <unordered_set>

namespace transformfit {

/// The points of the Input that are not of the part: its strays, and the table that an alignment
/// has set aside.
class Background {
public:
  enum Flag : std::uint8_t { Stray = 1, Table = 2 };

  /// `sample` is a fair one of the Input's distinct points, and the same on all ranks.
  Background(const DeviationInputs& inputs, const Cloud& sample, const DistanceField& field);

  /// 0 for a point of the part.
  std::uint8_t flagOf(const Vector3& point) const;

private:
  bool m_hasNoReturns = false;
  std::unordered_set<std::uint64_t> m_far; ///< by their hashes
  std::optional<Ground> m_table;           ///< its normal looks up
};

} // namespace transformfit
