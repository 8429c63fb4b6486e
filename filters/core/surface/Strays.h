#pragma once

#include "core/surface/Clouds.h"

#include <cstdint>
#include <vector>

namespace transformfit {

/// Where nearly all points of a cloud lie, whatever its strays do.
struct Bulk {
  Vector3 centre;
  double radius = 0; ///< it holds 95% of them

  /// `sample` is fair and not empty.
  explicit Bulk(const Cloud& sample);
};

/// The points that are no part of a cloud's shape: the few that lie far from all others, and the
/// repeated origin that scanners write where they get no return.
struct Strays {
  enum Flag : std::uint8_t { Far = 1, NoReturn = 2 };

  std::int64_t farCount = 0; ///< both over all ranks
  std::int64_t noReturnCount = 0;
  std::vector<std::vector<std::uint8_t>> flags; ///< for each segment; none if there are no strays

  Strays() = default;
  /// `sample` is a fair one of distinct points, and the same on all ranks.
  Strays(Executor& executor, const std::vector<CloudSegment>& segments, int dimension,
         const Cloud& sample);
  /// Of a small cloud in random order that this rank holds in full.
  Strays(const Cloud& points, int dimension);

  std::int64_t count() const { return farCount + noReturnCount; }
  std::uint8_t flagOf(std::size_t segment, std::size_t index) const {
    return flags.empty() ? 0 : flags[segment][index];
  }
};

} // namespace transformfit
