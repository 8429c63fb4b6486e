#pragma once

#include "core/models/Model.h"
#include "core/sums/Moments.h"

namespace transformfit {

struct FTest {
  double statistic = notANumber;
  double pValue = notANumber;
};

/// Goodness of fit. What the data cannot define is NaN.
struct Statistics {
  std::int64_t pairCount = 0;
  double rmse = notANumber;
  double rSquared = notANumber;
  double adjustedRSquared = notANumber;
  double distortionIndex = notANumber;
  double aic = notANumber;
  double bic = notANumber;
  FTest againstConstant;
  bool isExact = false; ///< the residuals are no more than rounding
};

/// `squaredError` is at the weights as given, like `moments`.
Statistics computeStatistics(const Model& model, const Moments& moments, double squaredError);

/// Tests a model against a simpler one that it contains.
FTest fTest(double simplerError, double richerError, int extraParameters, double degreesOfFreedom);

} // namespace transformfit
