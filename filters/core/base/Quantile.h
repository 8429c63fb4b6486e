#pragma once

#include <algorithm>
#include <vector>

namespace transformfit {

/// The value at this place, counted from 0, in ascending order.
inline double valueAtRank(std::vector<double> values, std::size_t rank) {
  const auto place = values.begin() + static_cast<std::ptrdiff_t>(rank);
  std::nth_element(values.begin(), place, values.end());
  return *place;
}

/// 0 if there are no values. `share` is below 1.
inline double quantileOf(std::vector<double> values, double share) {
  const auto rank = static_cast<std::size_t>(share * static_cast<double>(values.size()));
  return values.empty() ? 0 : valueAtRank(std::move(values), rank);
}

inline double medianOf(std::vector<double> values) {
  return quantileOf(std::move(values), 0.5);
}

} // namespace transformfit
