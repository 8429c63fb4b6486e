#include "core/deviation/Deviation.h"

#include "core/base/Quantile.h"
#include "core/base/Text.h"
#include "core/deviation/Pass.h"

namespace transformfit {
namespace {

void check(const DeviationOptions& options) {
  const auto requireLength = [](const char* name, double value, const char* advice) {
    if (!(value >= 0 && value < infinity)) {
      throw Error(std::string(name) + " is " + formatNumber(value) + ". Set it to " + advice);
    }
  };
  requireLength("Tolerance", options.tolerance, "a positive distance, or to 0 for none.");
  requireLength("LowerTolerance", options.lowerTolerance,
                "how far below the Target a point may lie, as a positive distance, or to 0 for the "
                "same as Tolerance.");
  requireLength("MaximumDistance", options.maximumDistance,
                "a positive distance, or to 0 for no limit.");
  requireLength("NoiseLevel", options.noiseLevel,
                "the standard deviation of one point, or to 0 to have it estimated.");
  if (!(options.confidenceLevel > 0 && options.confidenceLevel < 1)) {
    throw Error("ConfidenceLevel is " + formatNumber(options.confidenceLevel) +
                ". Set it to a value between 0 and 1, such as 0.95.");
  }
}

/// Some of the measured points, the same on every rank.
struct MeasuredSample {
  Cloud feet; ///< on the Target; in space, a point's neighbours would be those with its noise
  std::vector<double> deviations;

  MeasuredSample(const DeviationInputs& inputs, const Gauge& gauge) {
    constexpr std::size_t count = 20000;
    constexpr std::size_t grain = 1000;
    Executor& executor = *inputs.executor;
    Samples drawn{drawDistinct(executor, inputs.input.segments, inputs.dimension, count), {}, {}};
    if (gauge.usesInputNormals()) {
      drawn = withArrays(executor, inputs.input, inputs.dimension, drawn.points);
    }
    std::vector<SignedDistance> distances(drawn.size());
    forEachIndex(executor, drawn.size(), grain, [&](std::size_t i) {
      if (Gauge::Hints hints; gauge.takes(drawn.points[i])) {
        distances[i] = gauge.at(drawn.points[i],
                                drawn.normals.empty() ? Vector3::Zero() : drawn.normals[i], hints);
      }
    });
    for (std::size_t i = 0; i < distances.size(); ++i) {
      if (!std::isnan(distances[i].value)) {
        feet.push_back(distances[i].footOf(drawn.points[i]));
        deviations.push_back(distances[i].value);
      }
    }
  }
};

/// A stray is far both for these deviations and for the Target's size, which a dent is not.
double rangeOf(std::vector<double> deviations, const Gauge& gauge,
               const DeviationOptions& options) {
  constexpr double strayInMedians = 8;
  constexpr double strayInRadii = 0.05;
  constexpr double nearlyAll = 0.995;
  constexpr double roomBeyondTolerance = 2;
  for (double& deviation : deviations) {
    deviation = std::abs(deviation);
  }
  const double stray =
      std::max(strayInMedians * medianOf(deviations), strayInRadii * gauge.radius());
  deviations.erase(std::remove_if(deviations.begin(), deviations.end(),
                                  [&](double size) { return size > stray; }),
                   deviations.end());
  return std::max({quantileOf(std::move(deviations), nearlyAll), gauge.rounding(),
                   roomBeyondTolerance * std::max(options.tolerance, options.lowerTolerance)});
}

void requireMeasured(const DeviationSums& sums, const DeviationOptions& options) {
  if (sums.count == 0) {
    throw Error("The Input has no finite points to measure. Check its reader.");
  }
  if (sums.measured == 0) {
    throw Error("No point of the Input is within reach: all lie beyond the Target's border" +
                (options.maximumDistance > 0
                     ? " or the MaximumDistance of " + formatNumber(options.maximumDistance) +
                           ". Raise that, or align"
                     : std::string(". Align")) +
                " the two first, for example with RegisterPointClouds.");
  }
}

std::vector<HistogramBin> histogramOf(const DeviationSums& sums, double range) {
  const auto edge = [&](std::size_t index) {
    return range * (2 * static_cast<double>(index) / binsInRange - 1);
  };
  std::vector<HistogramBin> bins{{std::min(sums.minimum, -range), -range, sums.bins.front()}};
  for (std::size_t i = 0; i < binsInRange; ++i) {
    bins.push_back({edge(i), edge(i + 1), sums.bins[i + 1]});
  }
  bins.push_back({range, std::max(sums.maximum, range), sums.bins.back()});
  return bins;
}

} // namespace

Deviations measureDeviations(DeviationInputs inputs, const DeviationOptions& options) {
  check(options);
  Executor& executor = *inputs.executor;
  Deviations result;

  executor.beginStage(0.15);
  const Gauge gauge(inputs, options.maximumDistance, result.warnings);
  const MeasuredSample sample(inputs, gauge);
  const Noise noise(executor, sample.feet, sample.deviations, options.noiseLevel);
  result.range = rangeOf(sample.deviations, gauge, options);

  executor.beginStage(0.98);
  const DeviationSums sums = measureAll(inputs, options, gauge, noise, result.range);
  requireMeasured(sums, options);

  const auto count = static_cast<double>(sums.measured);
  result.measuredCount = sums.measured;
  result.shareMeasured = count / static_cast<double>(sums.count);
  result.mean = sums.sum / count;
  result.rms = std::sqrt(sums.squares / count);
  result.minimum = sums.minimum;
  result.maximum = sums.maximum;
  result.shareBelow = static_cast<double>(sums.below) / count;
  result.shareAbove = static_cast<double>(sums.above) / count;
  result.noiseLevel = noise.typical();
  result.shareDetected =
      std::isnan(result.noiseLevel) ? notANumber : static_cast<double>(sums.detected) / count;
  result.includesPose = !inputs.poses.empty();
  result.histogram = histogramOf(sums, result.range);
  result.signConvention = gauge.signConvention();
  return result;
}

std::string summarise(const Deviations& deviations, const DeviationOptions& options) {
  const auto length = [](double value) { return formatNumber(value, 4); };
  std::vector<std::string> lines{
      "Deviation of " + counted(deviations.measuredCount, "point") + ", " +
          formatPercent(deviations.shareMeasured) + " of all",
      "Positive " + deviations.signConvention,
      "Mean " + length(deviations.mean) + ", RMS " + length(deviations.rms) + ", from " +
          length(deviations.minimum) + " to " + length(deviations.maximum)};
  if (options.hasTolerance()) {
    lines.push_back(formatPercent(1 - deviations.shareBelow - deviations.shareAbove) +
                    " in tolerance, " + formatPercent(deviations.shareBelow) + " below and " +
                    formatPercent(deviations.shareAbove) + " above");
  }
  if (std::isnan(deviations.noiseLevel)) {
    lines.emplace_back("Too few points to estimate the noise, so there is no detection limit");
  } else {
    lines.push_back(formatPercent(deviations.shareDetected) +
                    " beyond the detection limit, against " +
                    formatPercent(1 - options.confidenceLevel) + " by chance");
    lines.push_back("The limit allows for noise of " + formatNumber(deviations.noiseLevel, 3) +
                    (deviations.includesPose ? " and the error of the pose" : ""));
  }
  return joined(lines, "\n");
}

} // namespace transformfit
