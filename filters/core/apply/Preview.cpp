#include "core/apply/Preview.h"

#include "core/solvers/ClosedForm.h"
#include "core/sums/PlainTile.h"
#include "core/sums/Vectorised.h"

#include <queue>

namespace transformfit {
namespace {

/// Fewer pairs stay in the cache between the passes.
constexpr std::size_t leastPairs = 1U << 17U;
constexpr std::size_t sampleTiles = 32;

bool isWorthwhile(const Model& model, const PairSet& pairs) {
  std::size_t count = 0;
  bool writesResiduals = false;
  for (const PairSegment& segment : pairs.segments) {
    const PointOutputs& outputs = segment.outputs;
    count += segment.size();
    writesResiduals = writesResiduals || outputs.residuals || outputs.distances || outputs.used;
  }
  return model.family != Family::Projective &&
         sumOverRanks(*pairs.executor, writesResiduals ? 1 : 0) == 0 &&
         sumOverRanks(*pairs.executor, count) >= leastPairs;
}

/// Of tiles that are spread evenly over each rank's pairs.
Moments sampleMoments(const PairSet& pairs, const TileNumbers& tiles) {
  const std::size_t count = std::min(sampleTiles, tiles.count());
  Moments moments;
  for (std::size_t i = 0; i < count; ++i) {
    Tile tile;
    tile.load(pairs, tiles.spanOf((2 * i + 1) * tiles.count() / (2 * count)));
    tile.keepUsable(pairs.dimension);
    addMoments(pairs, tile, moments);
  }
  moments = sumOverRanks(*pairs.executor, moments);
  moments.recentre();
  return moments;
}

double squaredRadiusOf(const Map& map, const Tile& tile) {
  return vectorised([&] {
    const double x0 = map.sourceOrigin.x(), y0 = map.sourceOrigin.y(), z0 = map.sourceOrigin.z();
    const bool isFlat = map.dimension == 2;
    const std::size_t count = tile.count;
    std::int64_t squaredRadius = 0;
#pragma omp simd reduction(max : squaredRadius)
    for (std::size_t i = 0; i < count; ++i) {
      const double height = square(tile.source[2][i] - z0);
      const double own =
          square(tile.source[0][i] - x0) + square(tile.source[1][i] - y0) + (isFlat ? 0 : height);
      const std::int64_t key = orderKeyOfSquare(own < infinity ? own : 0);
      squaredRadius = key > squaredRadius ? key : squaredRadius;
    }
    return fromOrderKey(squaredRadius);
  });
}

struct Sums {
  Moments moments;
  ResidualSums residuals;
  void operator+=(const Sums& other) {
    moments += other.moments;
    residuals += other.residuals;
  }
};

} // namespace

std::optional<Preview> Preview::of(const Model& model, const PairSet& pairs) {
  if (!isWorthwhile(model, pairs)) {
    return std::nullopt;
  }
  const TileNumbers numbers(pairs);
  const Moments sample = sampleMoments(pairs, numbers);
  Preview preview;
  const Map& rough = preview.m_rough = solveClosedForm(model, sample);
  if (sample.count < model.minimumPairs || !rough.centred.allFinite()) {
    return std::nullopt;
  }
  preview.m_tiles.resize(numbers.count());
  const auto addTile = [&](Sums& sums, const Span& span) {
    TileSummary& summary = preview.m_tiles[numbers.of(span)];
    if (TileSquares plain; addPlainMoments(pairs, span, sums.moments, &rough, &plain)) {
      sums.residuals.weightedSquares += plain.sum;
      summary = {{span, plain.largest, plain.largest}, plain.squaredRadius};
      return;
    }
    Tile tile;
    tile.load(pairs, span);
    summary = {measureTile(pairs, rough, tile, sums.residuals), squaredRadiusOf(rough, tile)};
    tile.keepUsable(pairs.dimension);
    addMoments(pairs, tile, sums.moments);
  };
  const Sums sums =
      sumOverRanks(*pairs.executor, sumOverSpans<Sums>(*pairs.executor, pairs.segments, addTile));
  preview.m_moments = sums.moments;
  preview.m_moments.recentre();
  preview.m_sums = sums.residuals;
  return preview;
}

std::vector<Span> Preview::tilesToRevisit(const Map& map, std::size_t count) const {
  // No residual changes by more than the two maps differ at its point.
  const Matrix4 change =
      map.about(m_rough.sourceOrigin, m_rough.targetOrigin).centred - m_rough.centred;
  const double shift = change.col(3).norm();
  const double linearChange = change.leftCols<3>().norm() + 1e-14 * m_rough.linearPart().norm();
  const auto slackOf = [&](const TileSummary& tile) {
    return shift + linearChange * std::sqrt(tile.squaredRadius);
  };
  // The largest distances that are certain. Most tiles are passed over without taking a root.
  std::priority_queue certain(std::greater<>(), std::vector<double>(count, 0.0));
  double surelyInUse = 0;
  TileSummary furthest;
  for (const TileSummary& tile : m_tiles) {
    furthest.squaredRadius = std::max(furthest.squaredRadius, tile.squaredRadius);
    if (tile.peak.ofAll > square(certain.top())) {
      certain.push(std::sqrt(tile.peak.ofAll) - slackOf(tile));
      certain.pop();
    }
    if (tile.peak.ofUsed > square(surelyInUse)) {
      surelyInUse = std::max(surelyInUse, std::sqrt(tile.peak.ofUsed) - slackOf(tile));
    }
  }
  const double surelyListed = certain.top();
  const double bar = square(std::max(0.0, std::min(surelyListed, surelyInUse) - slackOf(furthest)));
  std::vector<Span> spans;
  for (const TileSummary& tile : m_tiles) {
    if (tile.peak.ofAll >= bar && (std::sqrt(tile.peak.ofAll) + slackOf(tile) >= surelyListed ||
                                   std::sqrt(tile.peak.ofUsed) + slackOf(tile) >= surelyInUse)) {
      spans.push_back(tile.peak.span);
    }
  }
  return spans;
}

std::optional<ResidualSums> Preview::moveAndMeasure(const PairSet& pairs, const Map& map,
                                                    std::size_t count,
                                                    std::vector<TilePeak>& peaks) const {
  // What the rough map's squared error has over the final one's, from the moments.
  const Spread& source = m_moments.source;
  const Matrix4 change = m_rough.about(map.sourceOrigin, map.targetOrigin).centred - map.centred;
  const Matrix3 linearChange = change.topLeftCorner<3, 3>();
  const Vector3 shift = change.col(3).head<3>() + linearChange * source.offset;
  const Matrix3 gradient = m_moments.cross - map.linearPart() * source.scatter;
  const double excess =
      m_moments.weight * shift.squaredNorm() +
      linearChange.cwiseProduct(linearChange * source.scatter - 2 * gradient).sum();
  ResidualSums sums = m_sums;
  sums.weightedSquares -= excess;
  const double size = m_moments.cross.norm() + map.linearPart().norm() * source.scatter.norm();
  const double rounding = 1e-15 * (m_sums.weightedSquares +
                                   (linearChange.norm() + 1e-15 * map.linearPart().norm()) * size);
  if (!(rounding < 1e-13 * sums.weightedSquares)) {
    return std::nullopt;
  }

  std::vector<MovingPoints> clouds;
  for (const PairSegment& segment : pairs.segments) {
    if (segment.outputs.moved.doubles || segment.outputs.moved.floats) {
      clouds.push_back({segment.source, segment.outputs.moved});
    }
  }
  movePoints(*pairs.executor, clouds, map);

  const std::vector<Span> spans = tilesToRevisit(map, count);
  peaks.resize(spans.size());
  forEachIndex(*pairs.executor, spans.size(), 32, [&](std::size_t i) {
    Tile tile;
    tile.load(pairs, spans[i]);
    ResidualSums unused;
    peaks[i] = measureTile(pairs, map, tile, unused);
  });
  ResidualSums largest;
  for (const TilePeak& peak : peaks) {
    largest.largestSquare = std::max(largest.largestSquare, peak.ofUsed);
  }
  sums.largestSquare = sumOverRanks(*pairs.executor, largest).largestSquare;
  return sums;
}

} // namespace transformfit
