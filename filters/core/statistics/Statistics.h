#pragma once

#include "core/models/Model.h"
#include "core/sums/Moments.h"

namespace transformfit {

/// Of every test that leads to a choice or a warning.
constexpr double significanceLevel = 0.01;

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

  double coordinateCount = 0;     ///< N
  int parameterCount = 0;         ///< k, without what is locked
  double error = notANumber;      ///< the sum that was minimised, at weights with a mean of 1
  double noiseLevel = notANumber; ///< as given or estimated

  // Of the residuals against a noise level that was given.
  double chiSquare = notANumber;
  double chiSquarePValue = notANumber;
};

/// What the statistics are made of, at weights with a mean of 1.
struct Totals {
  double coordinateCount = 0;
  int parameterCount = 0;
  double freedom = 0;
  double squaredDistances = 0;
  double error = 0; ///< the same, unless the source has noise
  double totalSquares = 0;
  double noiseLevel = 0;         ///< 0 if unknown
  bool containsConstant = false; ///< so that the fit can be tested against one constant target

  static Totals of(const Model& model, const Moments& moments, double squaredError);
};

Statistics computeStatistics(const Totals& totals, const Moments& moments, int dimension);

/// `squaredError` is at the weights as given, like `moments`.
Statistics computeStatistics(const Model& model, const Moments& moments, double squaredError);

/// Tests a model against a simpler one that it contains.
FTest fTest(double simplerError, double richerError, int extraParameters, double degreesOfFreedom);

} // namespace transformfit
