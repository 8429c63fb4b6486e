#pragma once

#include "core/apply/Lattice.h"
#include "core/sums/Points.h"

#include <cmath>

namespace transformfit {

/// Where a run of consecutive points of one image falls in another.
struct Stencils {
  std::size_t first = 0; ///< the run's place in the result
  std::size_t count = 0;
  std::size_t begin = 0; ///< the points from here to `end` are inside the source
  std::size_t end = 0;
  Column corner;                        ///< the index of the lowest corner of the source's cell
  Column nearest;                       ///< that of its nearest point
  Columns fractions;                    ///< how far across the cell
  std::array<std::size_t, 3> strides{}; ///< to the next corner; 0 along an axis of one point
};

/// Calls `fillRun` from several threads, for runs that cover the lattice `result`, which lies where
/// the motion has put `source`. Points up to `margin` steps beyond the source count as inside.
void forEachStencilRun(Executor& executor, const Lattice& source, const Motion& motion,
                       const Lattice& result, double margin,
                       const std::function<void(const Stencils&)>& fillRun);

/// Sets the run's points that are outside the source to 0.
template <typename Value>
void clearOutside(const Stencils& run, std::size_t components, Value* result) {
  result += run.first * components;
  std::fill(result, result + run.begin * components, Value());
  std::fill(result + run.end * components, result + run.count * components, Value());
}

template <typename Value>
void copyNearest(const Stencils& run, const Value* source, std::size_t components, Value* result) {
  clearOutside(run, components, result);
  for (std::size_t component = 0; component < components; ++component) {
    for (std::size_t i = run.begin; i < run.end; ++i) {
      result[(run.first + i) * components + component] =
          source[static_cast<std::int64_t>(run.nearest[i]) * components + component];
    }
  }
}

/// Whole numbers are rounded to the nearest.
template <typename Value>
void interpolateLinearly(const Stencils& run, const Value* source, std::size_t components,
                         Value* result) {
  clearOutside(run, components, result);
  const std::size_t x = run.strides[0] * components;
  const std::size_t y = run.strides[1] * components;
  const std::size_t z = run.strides[2] * components;
  // A neighbour without weight must not spread its NaN.
  const auto blend = [](double from, double to, double share) {
    return share == 0 ? from : share == 1 ? to : from + share * (to - from);
  };
  for (std::size_t i = run.begin; i < run.end; ++i) {
    const double u = run.fractions[0][i];
    const double v = run.fractions[1][i];
    const double w = run.fractions[2][i];
    const auto inPlane = [&](const Value* at) {
      return blend(blend(at[0], at[x], u), blend(at[y], at[y + x], u), v);
    };
    const Value* corner = source + static_cast<std::int64_t>(run.corner[i]) * components;
    Value* tuple = result + (run.first + i) * components;
    for (std::size_t component = 0; component < components; ++component) {
      const double value =
          z == 0 ? inPlane(corner + component)
                 : blend(inPlane(corner + component), inPlane(corner + component + z), w);
      if constexpr (std::is_floating_point_v<Value>) {
        tuple[component] = static_cast<Value>(value);
      } else if (std::abs(value) < 0x1p52) {
        tuple[component] =
            static_cast<Value>(static_cast<std::int64_t>(value + std::copysign(0.5, value)));
      } else { // A double has lost their last digits.
        tuple[component] =
            source[static_cast<std::int64_t>(run.nearest[i]) * components + component];
      }
    }
  }
}

} // namespace transformfit
