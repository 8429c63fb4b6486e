#include "core/deviation/Defects.h"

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
void DefectFinder::addComponents(std::size_t side, const Regions& regions, int dimension,
                                 bool areProbes, std::vector<Component>& components) const {
  constexpr std::int64_t leastShareOut = 3; // one in so many
  const Grid<Cell>& grid = m_cells.at(side);
  const auto& cells = grid.entries();
  std::vector<bool> joins(cells.size());
  std::vector<std::pair<Place, std::size_t>> seeds;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    const auto& [place, cell] = cells[i];
    joins[i] = cell.farCount >= (areProbes ? 1 : 2) ||
               leastShareOut * cell.worst.pointCount >= regions.sumsAt(place).count;
    if (joins[i]) {
      seeds.emplace_back(place, i);
    }
  }
  if (seeds.empty() && components.empty() && !cells.empty()) { // A failed part has a defect.
    const auto first = std::min_element(
        cells.begin(), cells.end(), [](auto& one, auto& other) { return one.first < other.first; });
    seeds.emplace_back(first->first, first - cells.begin());
  }
  std::sort(seeds.begin(), seeds.end()); // The order of the cells depends on the threads.
  std::vector<bool> isTaken(cells.size());
  for (const auto& [seedPlace, seed] : seeds) {
    if (isTaken[seed]) {
      continue;
    }
    isTaken[seed] = true;
    Component component{{}, {}, side, {seed}};
    for (std::size_t next = 0; next < component.cells.size(); ++next) {
      auto [place, cell] = cells[component.cells[next]];
      cell.worst.area = static_cast<double>(cell.worst.pointCount) *
                        areaOfAPoint(regions, place, cell.worst.normal, dimension);
      component.all += cell;
      if (!joins[component.cells[next]]) {
        continue;
      }
      component.sums += regions.sumsAt(place);
      for (std::int64_t i = 0; i < 27; ++i) {
        const std::size_t beside =
            grid.indexOf({place[0] + i % 3 - 1, place[1] + i / 3 % 3 - 1, place[2] + i / 9 - 1});
        if (beside != Grid<Cell>::absent && !isTaken[beside]) {
          isTaken[beside] = true;
          component.cells.push_back(beside);
        }
      }
    }
    components.push_back(std::move(component));
  }
}

void DefectFinder::numberMembers(Executor& executor,
                                 const std::vector<Component>& components) const {
  constexpr std::size_t grain = 16384;
  std::array numbers{std::vector<std::int32_t>(m_cells[0].size()),
                     std::vector<std::int32_t>(m_cells[1].size())};
  for (std::size_t i = 0; i < components.size(); ++i) {
    for (const std::size_t cell : components[i].cells) {
      numbers.at(components[i].side)[cell] = static_cast<std::int32_t>(i + 1);
    }
  }
  forEachIndex(executor, m_members.size(), grain, [&](std::size_t i) {
    const auto& [place, side, number] = m_members[i];
    const std::size_t cell = m_cells.at(side).indexOf(place);
    *number = cell == Grid<Cell>::absent ? 0 : numbers.at(side)[cell];
  });
}

std::vector<Defect> DefectFinder::find(Executor& executor, const Regions& regions, int dimension,
                                       bool areProbes) {
  std::vector<Component> components;
  for (std::size_t side = 0; side < m_cells.size(); ++side) {
    m_cells.at(side).gather(executor);
    addComponents(side, regions, dimension, areProbes, components);
  }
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

  numberMembers(executor, components);
  std::vector<Defect> defects;
  defects.reserve(components.size());
  for (const Component& component : components) {
    defects.push_back(component.all.worst);
  }
  return defects;
}

} // namespace transformfit
