#pragma once

// Boost.Math, behind plain functions. Each gives NaN where it is not defined.
namespace transformfit {

/// Half the width of a two-sided interval, in standard errors.
double studentFactor(double confidenceLevel, double degreesOfFreedom);

/// The chance of a larger chi-square.
double chiSquareTail(double statistic, double degreesOfFreedom);

// The values that are exceeded with the given chance.
double chiSquareQuantile(double tail, double degreesOfFreedom);
double normalQuantile(double tail);

/// The chance of a larger F.
double fTail(double statistic, double numeratorDegrees, double denominatorDegrees);

/// The F that is exceeded with the given chance.
double fQuantile(double tail, double numeratorDegrees, double denominatorDegrees);

/// The chance of at least this many successes.
double binomialTail(double successes, double trials, double chance);

double logGamma(double value);
double logChoose(double total, double chosen);

} // namespace transformfit
