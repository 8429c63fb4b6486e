#pragma once

#include "core/deviation/Background.h"
#include "core/deviation/Defects.h"
#include "core/deviation/Noise.h"
#include "core/deviation/TargetMap.h"

namespace transformfit {

constexpr std::size_t binsInRange = 40;

struct DeviationSums {
  std::int64_t count = 0; ///< of the points that could have been measured
  std::int64_t measured = 0;
  std::int64_t below = 0;
  std::int64_t above = 0;
  std::int64_t detected = 0;
  std::int64_t strays = 0;
  std::int64_t onTable = 0;
  std::int64_t farOut = 0; ///< of the tolerance, each by more than noise explains
  double variances = 0;    ///< that the detection limits stand for
  double sum = 0;
  double squares = 0;
  double minimum = infinity;
  double maximum = -infinity;
  std::array<std::int64_t, binsInRange + 2> bins{}; ///< with the two tails

  void operator+=(const DeviationSums& other);
};

/// What every point is measured with.
struct Instruments {
  const DistanceField& field;
  const Background& background;
  const Noise& noise;
  double range;     ///< of the histogram
  double footShare; ///< of the points that leave their feet
};

/// Where this rank's points are. Only with a tolerance are they in the regions and the defects.
struct Findings {
  Regions regions;
  DefectFinder defects{};
  std::vector<Foot> feet{}; ///< in no order
};

/// Measures all points, writes the outputs, and sums over all ranks.
DeviationSums measureAll(const DeviationInputs& inputs, const DeviationOptions& options,
                         const Instruments& instruments, Findings& findings);

} // namespace transformfit
