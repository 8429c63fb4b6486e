#pragma once

#include "core/deviation/Regions.h"

namespace transformfit {

/// A connected region that lies out of tolerance, to one side.
struct Defect {
  double peak = 0; ///< the deviation of its worst point
  Vector3 position = Vector3::Zero();
  Vector3 normal = Vector3::Zero(); ///< of the Target there
  double area = 0;                  ///< on the Target; in 2D a length
  std::int64_t pointCount = 0;
};

/// Joins the points that are out of tolerance into defects, by the cells of `Regions`.
class DefectFinder {
public:
  struct Point {
    Vector3 position;
    Vector3 normal;
    double deviation;
    double beyondLimit;   ///< by how much it is out
    std::size_t side;     ///< as in `Excess`
    bool isFarOut;        ///< by more than its noise explains
    bool counts;          ///< or it is a ghost
    std::int32_t* number; ///< gets that of its defect, from 1; may be null
  };

  void add(const Place& place, const Point& point);
  void operator+=(const DefectFinder& other);

  /// Of all ranks, worst first, for a part that has failed: so there is at least one. Among probes,
  /// one point that is far out makes a defect.
  std::vector<Defect> find(Executor& executor, const Regions& regions, int dimension,
                           bool areProbes);

private:
  struct Cell {
    Defect worst;
    double beyondLimit = 0;
    std::int64_t farCount = 0;
    void operator+=(const Cell& other);
    bool isWorseThan(const Cell& other) const;
  };
  struct Component {
    Cell all;
    Regions::Sums sums; ///< of all points in its cells
    std::size_t side = 0;
    std::vector<std::size_t> cells; ///< among those of its side
  };
  struct Member {
    Place place;
    std::size_t side;
    std::int32_t* number;
  };

  void addComponents(std::size_t side, const Regions& regions, int dimension, bool areProbes,
                     std::vector<Component>& components) const;
  void numberMembers(Executor& executor, const std::vector<Component>& components) const;

  std::array<Grid<Cell>, 2> m_cells; ///< for each side
  std::vector<Member> m_members;
};

} // namespace transformfit
