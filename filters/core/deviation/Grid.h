#pragma once

#include "core/base/FlatMap.h"
#include "core/base/Hash.h"
#include "core/base/Numbers.h"
#include "core/sums/Executor.h"

// Sums over the cells of a regular grid, of which few hold anything.
namespace transformfit {

using Place = std::array<std::int64_t, 3>;

struct PlaceHash {
  std::size_t operator()(const Place& place) const {
    constexpr std::uint64_t stride = 0x200065; // Rows of a usual grid are shorter.
    std::uint64_t hash = 0;
    for (const std::int64_t index : place) {
      hash = hash * stride + static_cast<std::uint64_t>(index);
    }
    return scramble(hash);
  }
};

inline Place placeIn(double cellSize, const Vector3& point) {
  constexpr double outermost = 1e18;
  constexpr double offGrid = 0.381; // Faces lie at round numbers, and must not be split.
  const Eigen::Array3d place =
      (point.array() / cellSize + offGrid).floor().max(-outermost).min(outermost);
  return {static_cast<std::int64_t>(place[0]), static_cast<std::int64_t>(place[1]),
          static_cast<std::int64_t>(place[2])};
}

/// The order in which `Sums` are added must not matter.
template <typename Sums>
struct Grid : FlatMap<Place, Sums, PlaceHash> {
  void operator+=(const Grid& other) {
    for (const auto& [place, sums] : other.entries()) {
      (*this)[place] += sums;
    }
  }

  Sums sumsAt(const Place& place) const {
    const std::size_t index = this->indexOf(place);
    return index == Grid::absent ? Sums() : this->entries()[index].second;
  }

  /// Adds those of the other ranks. All must call it together.
  void gather(Executor& executor) {
    struct Cell {
      Place place;
      Sums sums;
    };
    if (executor.rankCount() == 1) {
      return;
    }
    std::vector<Cell> cells;
    cells.reserve(this->size());
    for (const auto& [place, sums] : this->entries()) {
      cells.push_back({place, sums});
    }
    *this = Grid();
    for (const Cell& cell : gatherValues(executor, std::move(cells))) {
      (*this)[cell.place] += cell.sums;
    }
  }
};

} // namespace transformfit
