#include "core/registration/prepare/Units.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace transformfit {

std::string Units::clause() const {
  return std::string("the Input is in ") + ofInput + " and the Target in " + ofTarget;
}

std::vector<Units> unitsNear(double ratio, double present) {
  constexpr std::array<Units, 8> common{{{1000, "metres", "millimetres"},
                                         {100, "metres", "centimetres"},
                                         {10, "centimetres", "millimetres"},
                                         {25.4, "inches", "millimetres"},
                                         {2.54, "inches", "centimetres"},
                                         {1 / 0.0254, "metres", "inches"},
                                         {1 / 0.3048, "metres", "feet"},
                                         {1e6, "metres", "micrometres"}}};
  constexpr double widestMiss = 4;
  const auto missOf = [ratio](double factor) { return std::abs(std::log(factor / ratio)); };
  std::vector<Units> near;
  for (const Units& units : common) {
    for (const Units& way : {units, Units{1 / units.factor, units.ofTarget, units.ofInput}}) {
      if (missOf(way.factor) < std::min(missOf(present), std::log(widestMiss))) {
        near.push_back(way);
      }
    }
  }
  std::stable_sort(near.begin(), near.end(), [&](const Units& left, const Units& right) {
    return missOf(left.factor) < missOf(right.factor);
  });
  return near;
}

} // namespace transformfit
