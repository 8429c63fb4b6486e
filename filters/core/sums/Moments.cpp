#include "core/sums/Moments.h"

namespace transformfit {
namespace {

/// Returns the step from the old centroid of `spread` to that of `other`.
Vector3 merge(Spread& spread, const Spread& other, double share, double coupling) {
  Vector3 step = (other.origin - spread.origin) + (other.offset - spread.offset);
  spread.scatter += other.scatter + coupling * step * step.transpose();
  if (share > 0.5) {
    // Staying with the heavier side keeps a light, distant point from becoming the origin.
    spread.origin = other.origin;
    spread.offset = other.offset - (1 - share) * step;
  } else {
    spread.offset += share * step;
  }
  spread.isSinglePrecision = spread.isSinglePrecision || other.isSinglePrecision;
  return step;
}

void centre(Columns& points, const Tile& tile, double weight, Spread& spread) {
  spread.origin = weightedSum(points, tile.weights, tile.count) / weight;
  spread.offset = subtractAndSum(points, spread.origin, tile.weights, tile.count) / weight;
}

} // namespace

void Moments::operator+=(const Moments& other) {
  if (other.count == 0) {
    return;
  }
  if (count == 0) {
    *this = other;
    return;
  }
  const double share = other.weight / (weight + other.weight);
  const double coupling = weight * share;
  const Vector3 sourceStep = merge(source, other.source, share, coupling);
  const Vector3 targetStep = merge(target, other.target, share, coupling);
  cross += other.cross + coupling * targetStep * sourceStep.transpose();
  weight += other.weight;
  count += other.count;
}

Moments Moments::ofPair(const Vector3& sourcePoint, const Vector3& targetPoint, double pairWeight) {
  Moments pair;
  pair.count = 1;
  pair.weight = pairWeight;
  pair.source.origin = sourcePoint;
  pair.target.origin = targetPoint;
  return pair;
}

Moments Moments::without(const Vector3& sourcePoint, const Vector3& targetPoint,
                         double pairWeight) const {
  Moments negative = ofPair(sourcePoint, targetPoint, -pairWeight);
  negative.count = -1;
  Moments rest = *this;
  rest += negative;
  return rest;
}

void Moments::recentre() {
  for (Spread* spread : {&source, &target}) {
    const Vector3 centroid = spread->origin + spread->offset;
    spread->offset += spread->origin - centroid;
    spread->origin = centroid;
  }
}

Moments momentsOf(Tile& tile) {
  Moments moments;
  moments.count = static_cast<std::int64_t>(tile.count);
  moments.weight =
      tile.isWeighted ? sum(tile.weights, tile.count) : static_cast<double>(tile.count);
  centre(tile.source, tile, moments.weight, moments.source);
  centre(tile.target, tile, moments.weight, moments.target);

  Columns scratch;
  const auto weighted = [&](const Columns& points) -> const Columns& {
    if (!tile.isWeighted) {
      return points; // NOLINT(bugprone-return-const-ref-from-parameter): they are the tile's.
    }
    for (int axis = 0; axis < 3; ++axis) {
      multiply(points[axis], tile.weights, tile.count, scratch[axis]);
    }
    return scratch;
  };
  const auto correction = [&](const Spread& left, const Spread& right) -> Matrix3 {
    return moments.weight * left.offset * right.offset.transpose();
  };
  moments.source.scatter = sumProducts(weighted(tile.source), tile.source, tile.count) -
                           correction(moments.source, moments.source);
  const Columns& target = weighted(tile.target);
  moments.target.scatter =
      sumProducts(target, tile.target, tile.count) - correction(moments.target, moments.target);
  moments.cross =
      sumProducts(target, tile.source, tile.count) - correction(moments.target, moments.source);
  return moments;
}

void addMoments(const PairSet& pairs, Tile& tile, Moments& total) {
  if (tile.count > 0) {
    const PairSegment& segment = pairs.segments[tile.span.segment];
    Moments part = momentsOf(tile);
    part.source.isSinglePrecision = segment.source.isSinglePrecision();
    part.target.isSinglePrecision = segment.target.isSinglePrecision();
    total += part;
  }
}

} // namespace transformfit
