#include "core/deviation/Defects.h"

#include <unordered_set>

namespace transformfit {
namespace {

Place shifted(Place place, Eigen::Index axis, std::int64_t steps) {
  place.at(static_cast<std::size_t>(axis)) += steps;
  return place;
}

/// The surface crosses each column of cells along its steepest axis once, and the points in a
/// column share that area.
double areaOfAPoint(const Regions& regions, const Place& place, const Vector3& normal,
                    int dimension) {
  Eigen::Index axis = 0;
  const double cosine = normal.cwiseAbs().maxCoeff(&axis);
  std::int64_t count = 0;
  for (const std::int64_t step : {-1, 0, 1}) {
    count += regions.sumsAt(shifted(place, axis, step)).count;
  }
  return std::pow(regions.cellSize(), dimension - 1) / cosine / static_cast<double>(count);
}

} // namespace

bool DefectFinder::Cell::isWorseThan(const Cell& other) const {
  const auto keyOf = [](const Cell& cell) {
    const Vector3& at = cell.worst.position;
    return std::array{cell.beyondLimit, at.x(), at.y(), at.z()};
  };
  return keyOf(*this) > keyOf(other);
}

void DefectFinder::Cell::operator+=(const Cell& other) {
  Cell sum = other.isWorseThan(*this) ? other : *this;
  sum.worst.pointCount = worst.pointCount + other.worst.pointCount;
  sum.worst.area = worst.area + other.worst.area;
  sum.farCount = farCount + other.farCount;
  *this = sum;
}

void DefectFinder::add(const Place& place, const Point& point) {
  if (point.counts) {
    m_cells.at(point.side)[place] += {{point.deviation, point.position, point.normal, 0, 1},
                                      point.beyondLimit,
                                      point.isFarOut ? 1 : 0};
  }
  if (point.number) {
    m_members.push_back({place, point.side, point.number});
  }
}

void DefectFinder::operator+=(const DefectFinder& other) {
  m_cells[0] += other.m_cells[0];
  m_cells[1] += other.m_cells[1];
  m_members.insert(m_members.end(), other.m_members.begin(), other.m_members.end());
}

// A cell with a lone point out belongs to a defect beside it, but joins no two: noise would
// connect everything.
std::vector<DefectFinder::Component>
DefectFinder::componentsOf(const Regions& regions, int dimension, bool areProbes) const {
  constexpr std::int64_t leastShareOut = 3; // one in so many
  std::vector<Component> components;
  for (std::size_t side = 0; side < m_cells.size(); ++side) {
    const Grid<Cell>& cells = m_cells.at(side);
    const auto joins = [&](const Place& place) {
      const Cell& cell = cells.at(place);
      return leastShareOut * cell.worst.pointCount >= regions.sumsAt(place).count ||
             cell.farCount >= (areProbes ? 1 : 2);
    };
    std::vector<std::pair<bool, Place>> seeds; // In an order that the hash plays no part in.
    for (const auto& cell : cells) {
      seeds.emplace_back(!joins(cell.first), cell.first);
    }
    std::sort(seeds.begin(), seeds.end());
    std::unordered_set<Place, PlaceHash> taken;
    for (const auto& [isLone, seed] : seeds) {
      if ((isLone && !components.empty()) || !taken.insert(seed).second) {
        continue;
      }
      Component component{{}, {}, side, {seed}};
      for (std::size_t next = 0; next < component.places.size(); ++next) {
        const Place place = component.places[next];
        Cell cell = cells.at(place);
        cell.worst.area = static_cast<double>(cell.worst.pointCount) *
                          areaOfAPoint(regions, place, cell.worst.normal, dimension);
        component.all += cell;
        if (!joins(place)) {
          continue;
        }
        component.sums += regions.sumsAt(place);
        for (std::int64_t i = 0; i < 27; ++i) {
          const Place beside{place[0] + i % 3 - 1, place[1] + i / 3 % 3 - 1, place[2] + i / 9 - 1};
          if (cells.count(beside) > 0 && taken.insert(beside).second) {
            component.places.push_back(beside);
          }
        }
      }
      components.push_back(std::move(component));
    }
  }
  return components;
}

std::vector<Defect> DefectFinder::find(Executor& executor, const Regions& regions, int dimension,
                                       bool areProbes) {
  for (Grid<Cell>& cells : m_cells) {
    cells.gather(executor);
  }
  std::vector<Component> components = componentsOf(regions, dimension, areProbes);
  std::sort(components.begin(), components.end(), [](const Component& one, const Component& other) {
    return one.all.isWorseThan(other.all);
  });
  const auto isReal = [&](const Component& component) {
    return regions.areOut(component.sums) ||
           component.all.farCount >= (areProbes ? 1 : fewestTogether);
  };
  const auto realCount =
      std::stable_partition(components.begin(), components.end(), isReal) - components.begin();
  if (realCount == 0 && !components.empty()) { // It is wide and faint, and noise has broken it up.
    std::swap(components.front(),
              *std::max_element(components.begin(), components.end(),
                                [](const Component& one, const Component& other) {
                                  return one.all.worst.pointCount < other.all.worst.pointCount;
                                }));
  }
  components.resize(std::min<std::size_t>(components.size(), std::max<std::size_t>(realCount, 1)));

  std::vector<Defect> defects;
  std::array<std::unordered_map<Place, std::int32_t, PlaceHash>, 2> numbers;
  for (const Component& component : components) {
    defects.push_back(component.all.worst);
    for (const Place& place : component.places) {
      numbers.at(component.side)[place] = static_cast<std::int32_t>(defects.size());
    }
  }
  for (const auto& [place, side, number] : m_members) {
    const auto known = numbers.at(side).find(place);
    *number = known == numbers.at(side).end() ? 0 : known->second;
  }
  return defects;
}

} // namespace transformfit
