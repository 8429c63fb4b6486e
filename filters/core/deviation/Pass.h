#pragma once

#include "core/deviation/Gauge.h"
#include "core/deviation/Noise.h"

namespace transformfit {

constexpr std::size_t binsInRange = 40;

struct DeviationSums {
  std::int64_t count = 0; ///< of the points that could have been measured
  std::int64_t measured = 0;
  std::int64_t below = 0;
  std::int64_t above = 0;
  std::int64_t detected = 0;
  double sum = 0;
  double squares = 0;
  double minimum = infinity;
  double maximum = -infinity;
  std::array<std::int64_t, binsInRange + 2> bins{}; ///< with the two tails

  void operator+=(const DeviationSums& other);
};

/// Measures all points, writes the outputs, and sums over all ranks.
DeviationSums measureAll(const DeviationInputs& inputs, const DeviationOptions& options,
                         const Gauge& gauge, const Noise& noise, double range);

} // namespace transformfit
