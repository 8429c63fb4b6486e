#pragma once

#include "core/surface/Samples.h"

#include <string>

namespace transformfit {

/// Where the values of one segment's points go.
struct DeviationOutputs {
  double* deviations = nullptr;
  double* detectionLimits = nullptr;
  std::int8_t* outOfTolerance = nullptr; ///< may be null
  std::int32_t* defects = nullptr;       ///< the same; each point's number in their list, from 1
};

/// How uncertain the map is by which a dataset has been moved.
struct PoseUncertainty {
  Map map;
  EntryMatrix covariance; ///< of its centred entries
};

/// What the fits that have moved either input have done. The same on all ranks.
struct AlignmentRecord {
  std::string method;       ///< empty if there were none
  std::string fittedChange; ///< of size or shape, such as "a bend"; empty if there was none
  bool isDoubtful = false;
  bool hasTable = false; ///< that was set aside
};

/// This rank's share of the points to measure, and of what they are measured against.
struct DeviationInputs {
  CloudWithArrays input;
  std::vector<DeviationOutputs> outputs; ///< one for each segment of the input
  CloudWithArrays target;
  std::vector<Triangle>
      targetTriangles; ///< or segments; they stand for the points if any rank has some
  int dimension = 3;
  Executor* executor = &serialExecutor();
  std::vector<Triangle>
      inputTriangles{};             ///< for normals that the input lacks, and a volume's outside
  bool inputHasInnerPoints = false; ///< only the corners of those are measured; on all ranks
  std::vector<PoseUncertainty> poses{}; ///< of either side; on all ranks
  AlignmentRecord alignment{};
  std::string unit{}; ///< if that is known
};

enum class ToleranceZone { BothSides, PositiveOnly, NegativeOnly };

struct DeviationOptions {
  double maximumDistance = 0; ///< 0 for no limit
  double tolerance = 0;       ///< 0 for none
  double lowerTolerance = 0;  ///< how far below 0 a point may be; 0 for the same as above
  double confidenceLevel = 0.95;
  double noiseLevel = 0; ///< of one point, across the surface; 0 to estimate it
  ToleranceZone zone = ToleranceZone::BothSides;

  bool hasTolerance() const { return tolerance > 0 || lowerTolerance > 0; }
  double upperLimit() const {
    return zone == ToleranceZone::NegativeOnly ? 0 : tolerance > 0 ? tolerance : infinity;
  }
  double lowerLimit() const {
    return zone == ToleranceZone::PositiveOnly ? 0
           : lowerTolerance > 0                ? -lowerTolerance
           : tolerance > 0                     ? -tolerance
                                               : -infinity;
  }
};

} // namespace transformfit
