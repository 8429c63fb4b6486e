#pragma once

#include "core/sums/Points.h"

#include <cstdint>
#include <optional>

namespace transformfit {

/// Where a fit writes its results for each point. What is null is left out.
struct PointOutputs {
  PointSink moved;
  double* residuals = nullptr; ///< three for each point
  double* distances = nullptr;
  std::uint8_t* used = nullptr;
  double* leaveOneOutDistances = nullptr;
};

/// Pairs that lie in order in two arrays of the same length, such as one block of a dataset.
struct PairSegment {
  PointView source;
  PointView target;
  TupleReader weights;                    ///< finite and not negative; unset means equal weights
  const std::uint8_t* ignored = nullptr;  ///< not 0: no pair of its own (a ghost, or no partner)
  const std::uint8_t* outliers = nullptr; ///< not 0: set aside by a robust fit
  PointOutputs outputs;

  std::size_t size() const { return source.size(); }
};

struct PairLocation {
  std::size_t segment = 0;
  std::size_t index = 0;
};

/// This rank's share of all pairs. A copy is cheap: it holds views only.
struct PairSet {
  std::vector<PairSegment> segments;
  int dimension = 3;
  Executor* executor = &serialExecutor();
  std::optional<PairLocation> leftOut; ///< for leave-one-out
  bool weighsAxes = false;             ///< the segments' `weights` give three values for each pair
  bool usesPartialTargets = false;     ///< a target with a NaN still counts with its other values

  /// Such pairs are for `fit` and `compareModels`; the closed forms cannot take them.
  bool isByAxis() const { return weighsAxes || usesPartialTargets; }
};

/// Throws `Error` unless the dimension is 2 or 3 and each point has a partner.
void checkPairs(const PairSet& pairs);

/// Only the pairs that have all their coordinates, each at the least of its weights.
PairSet wholePairsOf(PairSet pairs);

/// The same pairs, but not by axis unless one has a partial target or unequal weights. An option
/// that the data do not need then changes nothing.
PairSet simplified(const PairSet& pairs);

/// The same pairs, for passes that must write nothing.
PairSet withoutOutputs(PairSet pairs);

/// Up to `tileCapacity` pairs, by columns.
struct Tile {
  Columns source;
  Columns target;
  Column weights; ///< 0 for a pair that takes no part
  std::size_t count = 0;
  std::size_t missingCount = 0; ///< pairs that only a NaN or infinite coordinate keeps out
  bool hasGaps = false;         ///< some weight may be 0
  bool isWeighted = false;
  Span span;

  /// If so, `shares` holds each coordinate's weight over that of its pair, which is the largest. A
  /// target coordinate that is not known has a share of 0.
  bool isByAxis = false;
  Columns shares;

  /// The weight of each coordinate of a pair.
  Vector3 weightsAt(std::size_t index, int dimension) const {
    return weights[index] * (isByAxis ? pointAt(shares, index) : Vector3(1, 1, dimension - 2));
  }

  /// Reads all pairs of the span, usable or not.
  void load(const PairSet& pairs, const Span& where);

  /// Keeps the pairs that take part, and in 2D sets their z to 0.
  void keepUsable(int dimension);

  /// The index in its segment of the pair that one call of `keepUsable` has put at `index`.
  std::size_t indexInSegment(std::size_t index) const {
    return span.first + (m_isCompacted ? m_origins[index] : index);
  }

private:
  void weighAxes(const PairSet& pairs);

  std::array<std::uint16_t, tileCapacity> m_origins;
  bool m_isCompacted = false;
};

/// Numbers the tiles of this rank from 0.
class TileNumbers {
public:
  explicit TileNumbers(const PairSet& pairs);
  std::size_t count() const { return m_firsts.back(); }
  std::size_t of(const Span& span) const {
    return m_firsts[span.segment] + span.first / tileCapacity;
  }
  Span spanOf(std::size_t number) const;

private:
  const PairSet& m_pairs;
  std::vector<std::size_t> m_firsts{0};
};

/// Calls `addTo(sum, tile)` for the usable pairs on this rank. `addTo` may overwrite the tile.
template <typename Sum, typename AddTo>
Sum sumOverLocalPairs(const PairSet& pairs, const AddTo& addTo) {
  return sumOverSpans<Sum>(*pairs.executor, pairs.segments, [&](Sum& sum, const Span& span) {
    Tile tile;
    tile.load(pairs, span);
    tile.keepUsable(pairs.dimension);
    if (tile.count > 0) {
      addTo(sum, tile);
    }
  });
}

/// The one service that every solver is built on: adds something up over the usable pairs of all
/// ranks. `Sum` is plain data that starts at zero and has `+=`.
template <typename Sum, typename AddTo>
Sum sumOverPairs(const PairSet& pairs, const AddTo& addTo) {
  return sumOverRanks(*pairs.executor, sumOverLocalPairs<Sum>(pairs, addTo));
}

} // namespace transformfit
