#pragma once

#include "core/base/Error.h"
#include "core/deviation/Defects.h"
#include "core/deviation/DeviationRequest.h"
#include "core/deviation/TargetMap.h"

namespace transformfit {

struct HistogramBin {
  double lower = 0;
  double upper = 0;
  std::int64_t count = 0;
};

enum class Judgement { None, Pass, Fail, NotJudged };

/// "Pass", "Fail" or "Not Judged"; empty for `None`, which has no tolerance.
std::string nameOf(Judgement verdict);

/// All but `shareMeasured` are of the measured points.
struct Deviations {
  std::int64_t measuredCount = 0;
  double shareMeasured = 0;
  double mean = 0;
  double rms = 0;
  double standardDeviation = 0;
  double minimum = 0;
  double maximum = 0;
  double shareBelow = 0; ///< the tolerance
  double shareAbove = 0;
  double shareDetected = 0; ///< beyond their detection limit; NaN if the noise is unknown
  double noiseLevel = 0;
  bool includesPose = false; ///< in the detection limits
  double range = 0; ///< to either side of 0; it holds the tolerance and all but the stray points
  std::vector<HistogramBin> histogram; ///< equal bins over the range, and one more for each tail
  std::int64_t strayCount = 0;         ///< neither is measured, nor counts in `shareMeasured`
  std::int64_t tableCount = 0;
  Judgement verdict = Judgement::None;
  std::string whyNotJudged;
  std::vector<Defect> defects; ///< worst first; none unless a region is out beyond the noise
  TargetMap map;
  std::string alignedBy;
  std::string unit;
  std::string signConvention;
  Warnings warnings;
};

/// Writes the signed distance of each point to the target, and the distance that noise alone
/// exceeds. Throws `Error` for a bad option, or if no point can be measured.
Deviations measureDeviations(DeviationInputs inputs, const DeviationOptions& options = {});

std::string summarise(const Deviations& deviations, const DeviationOptions& options);

} // namespace transformfit
