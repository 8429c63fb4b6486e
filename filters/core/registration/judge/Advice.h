#pragma once

#include "core/base/Error.h"
#include "core/registration/icp/Icp.h"

namespace transformfit {

Error noMatches(double maximumDistance);

/// The same, with the advice that `found` has.
Error noMatches(double maximumDistance, const IcpResult& found);

/// For a Target that fits far better at `scale` times the size of the Input, after `knownScale`.
std::string scaleAdvice(double scale, double knownScale);
std::string scaleAdvice(double scale);

/// For a Target whose size is `ratio` times that of the Input, where no scale is known to fit.
std::string sizeAdvice(double ratio, double knownScale);

/// The factors between common units, nearest to `ratio` first.
std::vector<double> unitFactorsNear(double ratio);

} // namespace transformfit
