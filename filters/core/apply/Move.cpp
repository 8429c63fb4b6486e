#include "core/apply/Move.h"

#include "core/apply/PlainMove.h"
#include "core/base/Text.h"
#include "core/sums/MapColumns.h"
#include "core/sums/Streaming.h"
#include "core/sums/Vectorised.h"

#include <cmath>

namespace transformfit {
namespace {

HorizonCount moveAndStore(const Motion& motion, const Columns& points, const Span& span,
                          const PointSink& sink, MovedTile& moved) {
  const Map& map = motion.map();
  motion.move(points, span.count, moved);
  sink.store(span.first, span.count, moved.offsets, map.targetOrigin);
  HorizonCount horizon;
  if (map.hasPerspective()) {
    for (std::size_t i = 0; i < span.count; ++i) {
      horizon.front += moved.inverseW[i] > 0 ? 1 : 0;
      horizon.behind += moved.inverseW[i] < 0 ? 1 : 0;
      horizon.on +=
          std::isnan(moved.inverseW[i]) && isFinite(pointAt(points, i), map.dimension) ? 1 : 0;
    }
  }
  return horizon;
}

/// Returns the largest in use.
double addSquares(const Column& squares, const Column& weights, std::size_t count,
                  ResidualSums& sums) {
  return vectorised([&] {
    double total = 0;
    std::int64_t largest = orderKey(0);
#pragma omp simd reduction(+ : total) reduction(max : largest)
    for (std::size_t i = 0; i < count; ++i) {
      const double value = squares[i];
      const double counting = weights[i] > 0 ? value : 0;
      total += weights[i] * counting;
      const std::int64_t key = orderKey(counting > 0 ? counting : 0);
      largest = key > largest ? key : largest;
    }
    sums.weightedSquares += total;
    sums.largestSquare = std::max(sums.largestSquare, fromOrderKey(largest));
    return fromOrderKey(largest);
  });
}

double largestNotIgnored(const Column& squares, const Span& span, const std::uint8_t* ignored) {
  static const std::array<std::uint8_t, tileCapacity> none{};
  const std::uint8_t* flags = ignored ? ignored + span.first : none.data();
  return vectorised([&] {
    const std::size_t count = span.count;
    std::int64_t largest = 0;
#pragma omp simd reduction(max : largest)
    for (std::size_t i = 0; i < count; ++i) {
      const std::int64_t key =
          orderKey(squares[i] < infinity ? squares[i] : 0) * (flags[i] == 0 ? 1 : 0);
      largest = key > largest ? key : largest;
    }
    return fromOrderKey(largest);
  });
}

TilePeak addResiduals(const PairSet& pairs, const Map& map, const Tile& tile,
                      const MovedTile& moved, Columns& residuals, Column& squares,
                      ResidualSums& sums) {
  residualColumns(map, tile.target, moved, tile.count, residuals);
  clearUnknown(tile, residuals);
  squaredLengths(residuals, tile.count, squares);
  sums.missingCount += static_cast<std::int64_t>(tile.missingCount);
  const double ofUsed = addSquares(squares, tile.weights, tile.count, sums);
  const std::uint8_t* ignored = pairs.segments[tile.span.segment].ignored;
  return {tile.span, ofUsed,
          tile.hasGaps ? largestNotIgnored(squares, tile.span, ignored) : ofUsed};
}

void storeRoots(const Column& squares, std::size_t count, double* roots) {
  vectorised([&] {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      roots[i] = std::sqrt(squares[i] < infinity ? squares[i] : notANumber);
    }
  });
}

void storeResiduals(const Tile& tile, Columns& residuals, const Column& squares,
                    const PointOutputs& outputs) {
  const std::size_t first = tile.span.first;
  if (outputs.residuals) {
    for (std::size_t i = 0; tile.hasGaps && i < tile.count; ++i) {
      if (!std::isfinite(squares[i])) {
        residuals[0][i] = residuals[1][i] = residuals[2][i] = notANumber;
      }
    }
    interleave(residuals, Vector3::Zero(), tile.count, outputs.residuals + 3 * first);
  }
  if (outputs.distances) {
    storeRoots(squares, tile.count, outputs.distances + first);
  }
  if (outputs.used && tile.hasGaps) {
    std::transform(tile.weights.begin(), tile.weights.begin() + tile.count, outputs.used + first,
                   [](double weight) { return weight > 0 ? 1 : 0; });
  } else if (outputs.used) {
    std::fill_n(outputs.used + first, tile.count, 1);
  }
}

template <typename Real>
bool suitsStreamingPoints(const Real* points, std::size_t count) {
  return points && suitsStreaming(points, 3 * count * sizeof(Real));
}

/// Ending a stream waits for memory, so it is done only where the thread's task ends.
void endStreamingWithTask(const Span& span, std::size_t size) {
  const std::size_t end = span.first + span.count;
  if (end % chunkCapacity == 0 || end == size) {
    endStreaming();
  }
}

} // namespace

void HorizonCount::operator+=(const HorizonCount& other) {
  front += other.front;
  behind += other.behind;
  on += other.on;
  notInverted += other.notInverted;
}

void HorizonCount::warn(bool frontIsKnown, Warnings& warnings) const {
  const std::int64_t across = frontIsKnown ? behind : std::min(front, behind);
  if (across + on > 0) {
    warnings.push_back("The projective map's horizon has " + counted(across + on, "point") +
                       " on or across it. A point on the horizon becomes NaN, and one across it "
                       "lands on the far side. Clip them away, or use an Affine fit.");
  }
  if (notInverted > 0) {
    warnings.push_back("The warp could not be inverted at " + counted(notInverted, "point") +
                       ", where it folds or does not reach. InverseFound is 0 there. Smooth the "
                       "warp more, or fit it in the other direction.");
  }
}

void ResidualSums::operator+=(const ResidualSums& other) {
  weightedSquares += other.weightedSquares;
  largestSquare = std::max(largestSquare, other.largestSquare);
  missingCount += other.missingCount;
  horizon += other.horizon;
}

void warnAboutMissingPairs(std::int64_t count, Warnings& warnings) {
  if (count > 0) {
    warnings.push_back("Left out " + counted(count, "pair") +
                       " with a NaN or infinite coordinate. UsedInFit is 0 for such a pair.");
  }
}

TilePeak measureTile(const PairSet& pairs, const Map& map, const Tile& tile, ResidualSums& sums) {
  MovedTile moved;
  moveColumns(map, tile.source, tile.count, moved);
  Column squares;
  return addResiduals(pairs, map, tile, moved, moved.offsets, squares, sums);
}

ResidualSums moveAndMeasure(const PairSet& pairs, const Map& map) {
  std::vector<TilePeak> peaks;
  return moveAndMeasure(pairs, map, peaks);
}

ResidualSums moveAndMeasure(const PairSet& pairs, const Motion& motion,
                            std::vector<TilePeak>& peaks) {
  const TileNumbers numbers(pairs);
  peaks.assign(numbers.count(), {});
  std::vector<bool> streams;
  streams.reserve(pairs.segments.size());
  for (const PairSegment& segment : pairs.segments) {
    streams.push_back(suitsStreamingPoints(segment.outputs.moved.doubles, segment.size()) &&
                      suitsStreamingPoints(segment.outputs.residuals, segment.size()));
  }
  const auto addTile = [&](ResidualSums& sums, const Span& span) {
    TileSquares plain;
    const bool isDone = !motion.warp() && moveAndMeasurePlainly(motion.map(), pairs, span, plain,
                                                                streams[span.segment]);
    endStreamingWithTask(span, pairs.segments[span.segment].size());
    if (isDone) {
      sums += {plain.sum, plain.largest, 0, {}};
      peaks[numbers.of(span)] = {span, plain.largest, plain.largest};
      return;
    }
    const PointOutputs& outputs = pairs.segments[span.segment].outputs;
    Tile tile;
    tile.load(pairs, span);
    MovedTile moved;
    sums.horizon += moveAndStore(motion, tile.source, span, outputs.moved, moved);

    Columns& residuals = tile.target;
    Column squares;
    peaks[numbers.of(span)] =
        addResiduals(pairs, motion.map(), tile, moved, residuals, squares, sums);
    storeResiduals(tile, residuals, squares, outputs);
  };
  return sumOverRanks(*pairs.executor,
                      sumOverSpans<ResidualSums>(*pairs.executor, pairs.segments, addTile));
}

HorizonCount movePoints(Executor& executor, const std::vector<MovingPoints>& clouds,
                        const Motion& motion) {
  std::vector<bool> streams;
  streams.reserve(clouds.size());
  for (const MovingPoints& cloud : clouds) {
    streams.push_back(suitsStreamingPoints(cloud.moved.doubles, cloud.size()) ||
                      suitsStreamingPoints(cloud.moved.floats, cloud.size()));
  }
  const auto moveTile = [&](HorizonCount& horizon, const Span& span) {
    const MovingPoints& cloud = clouds[span.segment];
    const bool isDone = !motion.warp() && movePlainly(motion.map(), cloud.points, span, cloud.moved,
                                                      streams[span.segment]);
    endStreamingWithTask(span, cloud.size());
    if (isDone) {
      return;
    }
    Columns points;
    cloud.points.load(span.first, span.count, points);
    MovedTile moved;
    horizon += moveAndStore(motion, points, span, cloud.moved, moved);
    for (std::size_t i = 0; i < span.count && motion.invertsWarp(); ++i) {
      const bool isFound = moved.inverseW[i] > 0;
      horizon.notInverted +=
          !isFound && isFinite(pointAt(points, i), motion.map().dimension) ? 1 : 0;
      if (cloud.inverted) {
        cloud.inverted[span.first + i] = isFound ? 1 : 0;
      }
    }
  };
  return sumOverRanks(executor, sumOverSpans<HorizonCount>(executor, clouds, moveTile));
}

} // namespace transformfit
