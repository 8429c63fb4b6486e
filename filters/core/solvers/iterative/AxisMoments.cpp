#include "core/solvers/iterative/AxisMoments.h"

#include "core/base/LinearAlgebra.h"

namespace transformfit {
namespace {

/// One for each axis, and the last for whole pairs.
struct Parts : std::array<Moments, 4> {
  void operator+=(const Parts& other) {
    for (std::size_t i = 0; i < size(); ++i) {
      at(i) += other.at(i);
    }
  }
};

void addTile(Parts& parts, const Tile& tile, const PairSet& pairs) {
  Tile one;
  for (const int part : activeIndices(pairs.dimension)) {
    one.source = tile.source;
    one.count = tile.count;
    one.hasGaps = one.isWeighted = true;
    for (Column& column : one.target) {
      fill(column, tile.count, 0);
    }
    one.weights = tile.weights;
    if (part < 3) {
      one.target[part] = tile.target[part];
      multiply(tile.weights, tile.shares[part], tile.count, one.weights);
    }
    one.keepUsable(pairs.dimension);
    if (one.count > 0) {
      Moments moments = momentsOf(one);
      const PairSegment& segment = pairs.segments[tile.span.segment];
      moments.source.isSinglePrecision = segment.source.isSinglePrecision();
      moments.target.isSinglePrecision = segment.target.isSinglePrecision();
      parts.at(part) += moments;
    }
  }
}

} // namespace

AxisMoments AxisMoments::of(const Moments& moments, int dimension) {
  return {dimension, {moments, moments, dimension == 3 ? moments : Moments()}, moments};
}

AxisMoments AxisMoments::of(const PairSet& pairSet) {
  if (!pairSet.isByAxis()) {
    return of(momentsOf(pairSet), pairSet.dimension);
  }
  auto parts = sumOverPairs<Parts>(
      pairSet, [&](Parts& total, const Tile& tile) { addTile(total, tile, pairSet); });
  for (Moments& part : parts) {
    part.recentre();
  }
  AxisMoments result{pairSet.dimension, {parts[0], parts[1], parts[2]}, parts[3]};
  Moments& pairs = result.pairs;
  pairs.cross = result.affinePart() * pairs.source.scatter;
  for (int axis = 0; axis < result.dimension; ++axis) {
    const Moments& own = parts.at(axis);
    pairs.target.origin[axis] = (own.count > 0 ? own.target : pairs.source).origin[axis];
    pairs.target.scatter(axis, axis) =
        own.count > 0 ? own.target.scatter(axis, axis) * (pairs.weight / own.weight) : 0;
  }
  return result;
}

double AxisMoments::coordinateCount() const {
  return static_cast<double>(axes[0].count + axes[1].count + axes[2].count);
}

double AxisMoments::normaliser() const {
  return coordinateCount() / (axes[0].weight + axes[1].weight + axes[2].weight);
}

double AxisMoments::totalSquares() const {
  return normaliser() * (axes[0].target.scatter(0, 0) + axes[1].target.scatter(1, 1) +
                         axes[2].target.scatter(2, 2));
}

double AxisMoments::radius() const {
  const double spread = std::sqrt(pairs.source.scatter.trace() / pairs.weight);
  const double distance = pairs.source.origin.norm();
  return spread > 1e-14 * distance ? spread : std::max(1.0, distance);
}

Matrix3 AxisMoments::affinePart() const {
  Matrix3 block = Matrix3::Zero();
  for (int axis = 0; axis < dimension; ++axis) {
    const Moments& own = axes.at(axis);
    block.row(axis) = own.cross.row(axis) * pseudoInverse(own.source.scatter);
  }
  return block;
}

} // namespace transformfit
