#include "core/deviation/Regions.h"

#include "core/base/Hash.h"

namespace transformfit {
namespace {

/// In standard deviations. No point counts for more, so an outlier cannot fail its neighbours.
constexpr double largestExcess = 3.5;
constexpr double stepsInADeviation = 64;

} // namespace

std::size_t Regions::PlaceHash::operator()(const Place& place) const {
  std::uint64_t hash = 0;
  for (const std::int64_t index : place) {
    hash = scramble(hash + static_cast<std::uint64_t>(index));
  }
  return hash;
}

void Regions::Sums::operator+=(const Sums& other) {
  count += other.count;
  steps = {steps[0] + other.steps[0], steps[1] + other.steps[1]};
}

Regions::Place Regions::placeOf(const Vector3& point) const {
  constexpr double outermost = 1e18;
  constexpr double offGrid = 0.381; // Faces lie at round numbers, and must not be split.
  const Eigen::Array3d place =
      (point.array() / m_cellSize + offGrid).floor().max(-outermost).min(outermost);
  return {static_cast<std::int64_t>(place[0]), static_cast<std::int64_t>(place[1]),
          static_cast<std::int64_t>(place[2])};
}

void Regions::add(const Vector3& point, const Vector3& foot, const Excess& excess) {
  const auto stepsOf = [](double value) {
    return static_cast<std::int64_t>(stepsInADeviation *
                                     std::clamp(value, -largestExcess, largestExcess));
  };
  m_onTarget[placeOf(foot)] += {1, {stepsOf(excess[0]), stepsOf(excess[1])}};
  if (std::max(excess[0], excess[1]) > largestExcess) {
    ++m_inSpace[placeOf(point)].count;
  }
}

void Regions::operator+=(const Regions& other) {
  for (const auto cells : {&Regions::m_onTarget, &Regions::m_inSpace}) {
    for (const auto& [place, sums] : other.*cells) {
      (this->*cells)[place] += sums;
    }
  }
}

Regions::Cells Regions::overRanks(Executor& executor, const Cells& cells) {
  struct Entry {
    Place place;
    Sums sums;
  };
  std::vector<Entry> entries;
  entries.reserve(cells.size());
  for (const auto& [place, sums] : cells) {
    entries.push_back({place, sums});
  }
  Cells all;
  for (const Entry& entry : gatherValues(executor, std::move(entries))) {
    all[entry.place] += entry.sums;
  }
  return all;
}

bool Regions::anyIsOut(Executor& executor) const {
  constexpr std::int64_t fewestTogether = 6;
  constexpr int sizeCount = 6;
  constexpr double falseAlarms = 0.002; // of parts that lie exactly at a limit
  constexpr double errorOfNoise = 1.15; // Its estimate may be low by this factor.
  constexpr double leastExcess = 0.25;
  const Cells inSpace = overRanks(executor, m_inSpace);
  Cells cells = overRanks(executor, m_onTarget);
  if (std::any_of(inSpace.begin(), inSpace.end(), [](const Cells::value_type& cell) {
        return cell.second.count >= fewestTogether;
      })) {
    return true;
  }
  // Bonferroni's bound on the largest of so many normal variables.
  const double chance =
      errorOfNoise * std::sqrt(2 * std::log((1 + static_cast<double>(cells.size())) / falseAlarms));
  for (int size = 0; size < sizeCount; ++size) {
    Cells larger;
    for (const auto& [place, sums] : cells) {
      const auto count = static_cast<double>(sums.count);
      if (static_cast<double>(std::max(sums.steps[0], sums.steps[1])) / stepsInADeviation >
          leastExcess * count + chance * std::sqrt(count)) {
        return true;
      }
      const auto half = [](std::int64_t index) { return (index - (index < 0 ? 1 : 0)) / 2; };
      larger[{half(place[0]), half(place[1]), half(place[2])}] += sums;
    }
    cells = std::move(larger);
  }
  return false;
}

} // namespace transformfit
