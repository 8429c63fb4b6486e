#pragma once

#include "core/deviation/Grid.h"

namespace transformfit {

/// How far a point lies above the upper limit and below the lower one, in standard deviations of
/// its noise; negative within them.
using Excess = std::array<double, 2>;

/// No point counts for more, so an outlier cannot fail its neighbours.
constexpr double largestExcess = 3.5;

/// So many points with a larger one are no accident if they lie together.
constexpr std::int64_t fewestTogether = 6;

/// Tests whether neighbouring points lie out of tolerance together, by sums over the cells of a
/// grid. Noise puts single points out, and so do reflections, but no region.
class Regions {
public:
  /// In whole steps, so that the order of the points does not matter.
  struct Sums {
    std::int64_t count = 0;
    std::array<std::int64_t, 2> steps{};
    void operator+=(const Sums& other);
  };

  /// `spacing` is about the gap between the points.
  explicit Regions(double spacing = 1) : m_cellSize(gapsInACell * spacing) {}

  double cellSize() const { return m_cellSize; }

  /// `foot` is the point's place on the Target.
  void add(const Vector3& point, const Vector3& foot, const Excess& excess);
  void operator+=(const Regions& other);

  /// Adds the points of the other ranks.
  void gather(Executor& executor);

  /// Of the points with their feet in this cell.
  Sums sumsAt(const Place& place) const { return m_onTarget.sumsAt(place); }

  /// Whether these points, or a region of any size, are out by more than noise explains.
  bool areOut(const Sums& sums) const;
  bool anyIsOut() const;

private:
  static constexpr double gapsInACell = 3;

  double m_cellSize;
  Grid<Sums> m_onTarget; ///< all points, by their feet
  Grid<Sums>
      m_inSpace; ///< those far out: a flake above the surface shares its feet with good points
};

} // namespace transformfit
