#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace transformfit {

/// A normal prior on a coefficient, a scale or an angle: see `quantityNames`.
struct Prior {
  std::string name;
  double mean = 0;
  double deviation = 0; ///< 0 locks the value
};

/// What the user knows beside the pairs.
struct Assumptions {
  std::vector<Prior> priors;
  double noiseLevel = 0; ///< the deviation of a target coordinate of mean weight; 0 estimates it
  double noiseRatio = 0; ///< the source's deviation over the target's; 0 for an exact source
  bool allowsMirror = false;
};

/// Throws `Error` for a noise that is no deviation, and for priors without one model.
void checkAssumptions(const Assumptions& assumptions, bool choosesModel);

struct RobustOptions {
  double threshold = 0; ///< a distance in the target's units, or 0 to estimate it
  std::uint64_t seed = 0;
};

} // namespace transformfit
