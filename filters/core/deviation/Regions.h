#pragma once

#include "core/sums/Executor.h"
#include "core/surface/Clouds.h"

#include <unordered_map>

namespace transformfit {

/// How far a point lies above the upper limit and below the lower one, in standard deviations of
/// its noise; negative within them.
using Excess = std::array<double, 2>;

/// Tests whether neighbouring points lie out of tolerance together, by sums over the cells of a
/// grid. Noise puts single points out, and so do reflections, but no region.
class Regions {
public:
  /// `spacing` is about the gap between the points.
  explicit Regions(double spacing = 1) : m_cellSize(gapsInACell * spacing) {}

  /// `foot` is the point's place on the Target.
  void add(const Vector3& point, const Vector3& foot, const Excess& excess);
  void operator+=(const Regions& other);

  /// Whether a region of any size, of the points of all ranks, is out by more than noise explains.
  bool anyIsOut(Executor& executor) const;

private:
  static constexpr double gapsInACell = 3;

  using Place = std::array<std::int64_t, 3>;
  struct PlaceHash {
    std::size_t operator()(const Place& place) const;
  };
  /// In whole steps, so that the order of the points does not matter.
  struct Sums {
    std::int64_t count = 0;
    std::array<std::int64_t, 2> steps{};
    void operator+=(const Sums& other);
  };
  using Cells = std::unordered_map<Place, Sums, PlaceHash>;

  Place placeOf(const Vector3& point) const;
  static Cells overRanks(Executor& executor, const Cells& cells);

  double m_cellSize;
  Cells m_onTarget; ///< all points, by their feet
  Cells m_inSpace;  ///< those far out: a flake above the surface shares its feet with good points
};

} // namespace transformfit
