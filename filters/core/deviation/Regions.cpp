#include "core/deviation/Regions.h"

namespace transformfit {
namespace {

constexpr double stepsInADeviation = 64;

} // namespace

void Regions::Sums::operator+=(const Sums& other) {
  count += other.count;
  steps = {steps[0] + other.steps[0], steps[1] + other.steps[1]};
}

void Regions::add(const Vector3& point, const Vector3& foot, const Excess& excess) {
  const auto stepsOf = [](double value) {
    return static_cast<std::int64_t>(stepsInADeviation *
                                     std::clamp(value, -largestExcess, largestExcess));
  };
  m_onTarget[placeIn(m_cellSize, foot)] += {1, {stepsOf(excess[0]), stepsOf(excess[1])}};
  if (std::max(excess[0], excess[1]) > largestExcess) {
    ++m_inSpace[placeIn(m_cellSize, point)].count;
  }
}

void Regions::operator+=(const Regions& other) {
  m_onTarget += other.m_onTarget;
  m_inSpace += other.m_inSpace;
}

void Regions::gather(Executor& executor) {
  m_onTarget.gather(executor);
  m_inSpace.gather(executor);
}

bool Regions::areOut(const Sums& sums) const {
  constexpr double falseAlarms = 0.002; // of parts that lie exactly at a limit
  constexpr double errorOfNoise = 1.15; // Its estimate may be low by this factor.
  constexpr double leastExcess = 0.25;
  const auto count = static_cast<double>(sums.count);
  const double excess =
      static_cast<double>(std::max(sums.steps[0], sums.steps[1])) / stepsInADeviation -
      leastExcess * count;
  // Bonferroni's bound on the largest of so many normal variables.
  const auto tests = 1 + static_cast<double>(m_onTarget.size());
  return excess > 0 && excess > errorOfNoise * std::sqrt(2 * std::log(tests / falseAlarms) * count);
}

bool Regions::anyIsOut() const {
  constexpr int sizeCount = 6;
  if (std::any_of(m_inSpace.entries().begin(), m_inSpace.entries().end(),
                  [](const auto& cell) { return cell.second.count >= fewestTogether; })) {
    return true;
  }
  Grid<Sums> cells;
  for (int size = 0; size < sizeCount; ++size) {
    Grid<Sums> larger;
    for (const auto& [place, sums] : (size == 0 ? m_onTarget : cells).entries()) {
      if (areOut(sums)) {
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
