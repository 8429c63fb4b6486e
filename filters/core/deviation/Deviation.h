#pragma once

#include "core/base/Error.h"
#include "core/deviation/Request.h"

namespace transformfit {

struct HistogramBin {
  double lower = 0;
  double upper = 0;
  std::int64_t count = 0;
};

/// All but `shareMeasured` are of the measured points.
struct Deviations {
  std::int64_t measuredCount = 0;
  double shareMeasured = 0;
  double mean = 0;
  double rms = 0;
  double minimum = 0;
  double maximum = 0;
  double shareBelow = 0; ///< the tolerance
  double shareAbove = 0;
  double shareDetected = 0; ///< beyond their detection limit; NaN if the noise is unknown
  double noiseLevel = 0;
  bool includesPose = false; ///< in the detection limits
  double range = 0; ///< to either side of 0; it holds the tolerance and all but the stray points
  std::vector<HistogramBin> histogram; ///< equal bins over the range, and one more for each tail
  std::string signConvention;
  Warnings warnings;
};

/// Writes the signed distance of each point to the target, and the distance that noise alone
/// exceeds. Throws `Error` for a bad option, or if no point can be measured.
Deviations measureDeviations(DeviationInputs inputs, const DeviationOptions& options = {});

std::string summarise(const Deviations& deviations, const DeviationOptions& options);

} // namespace transformfit
