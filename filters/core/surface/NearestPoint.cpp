#include "core/surface/NearestPoint.h"

#include "core/sums/Packs.h"

namespace transformfit {
namespace {

using LeafSquares = std::array<double, pointsInALeaf>;

/// Returns the least of the squared distances to `pointsInALeaf` points.
template <typename Packs>
TRANSFORMFIT_INLINED double measureLeaf(const Vector3* points, const Vector3& query,
                                        LeafSquares& squares) {
  typename Packs::Pack x, y, z, least;
  Packs::clear(least);
  least += infinity;
  for (std::size_t i = 0; i < pointsInALeaf; i += Packs::width) {
    Packs::load(points[i].data(), x, y, z);
    x -= query.x();
    y -= query.y();
    z -= query.z();
    x = x * x + y * y + z * z;
    storePack(x, &squares[i]);
    Packs::lower(least, x);
  }
  return leastOf(least);
}

} // namespace

std::optional<std::size_t> nearestPoint(const BoxTree& tree, const Cloud& points,
                                        const Vector3& query, const Vector3& hint, double reach) {
  const std::size_t count = points.size();
  double least = std::min((hint - query).squaredNorm(), square(reach));
  std::optional<std::size_t> nearest;
  if (count < pointsInALeaf) {
    for (std::size_t i = 0; i < count; ++i) {
      if (const double squared = (points[i] - query).squaredNorm(); squared < least) {
        nearest = i;
        least = squared;
      }
    }
    return nearest;
  }
  withPacks(widestInstructionSet(), [&](auto packs) {
    using Packs = decltype(packs);
    LeafSquares squares;
    std::size_t start = count;
    // A short leaf takes its neighbour's points along: a loop of varying length would cost more.
    tree.searchLeaves(query, least, [&](std::size_t first, std::size_t /*size*/) {
      first = std::min(first, count - pointsInALeaf);
      const double ofLeaf = measureLeaf<Packs>(&points[first], query, squares);
      start = ofLeaf < least ? first : start;
      least = std::min(least, ofLeaf);
    });
    if (start < count) {
      measureLeaf<Packs>(&points[start], query, squares);
      std::size_t index = 0;
      while (index + 1 < pointsInALeaf && squares[index] != least) {
        ++index;
      }
      nearest = start + index;
    }
  });
  return nearest;
}

} // namespace transformfit
