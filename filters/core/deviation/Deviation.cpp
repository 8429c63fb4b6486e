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
  if (options.zone == ToleranceZone::PositiveOnly && options.lowerTolerance > 0) {
    throw Error(
        "LowerTolerance is " + formatNumber(options.lowerTolerance) +
        ", but ToleranceZone allows nothing below 0. Set it to 0, or the zone to Both Sides.");
  }
  if (!(options.confidenceLevel > 0 && options.confidenceLevel < 1)) {
    throw Error("ConfidenceLevel is " + formatNumber(options.confidenceLevel) +
                ". Set it to a value between 0 and 1, such as 0.95.");
  }
}

/// Some points of the part, the same on every rank.
Samples sampleOfPart(const DeviationInputs& inputs, Cloud drawn, const DistanceField& field,
                     const Background& background) {
  drawn.erase(std::remove_if(drawn.begin(), drawn.end(),
                             [&](const Vector3& point) {
                               return !field.takes(point) || background.flagOf(point) != 0;
                             }),
              drawn.end());
  return withArrays(*inputs.executor, inputs.input, inputs.dimension, std::move(drawn));
}

/// Those of a sample that can be measured.
struct MeasuredSample {
  Cloud feet; ///< on the Target; in space, a point's neighbours would be those with its noise
  std::vector<double> deviations;

  MeasuredSample(Executor& executor, const Samples& drawn, const DistanceField& field) {
    constexpr std::size_t grain = 1000;
    std::vector<SignedDistance> distances(drawn.size());
    forEachIndex(executor, drawn.size(), grain, [&](std::size_t i) {
      DistanceField::Hints hints;
      distances[i] = field.at(drawn.points[i],
                              drawn.normals.empty() ? Vector3::Zero() : drawn.normals[i], hints);
    });
    for (std::size_t i = 0; i < distances.size(); ++i) {
      if (!std::isnan(distances[i].value)) {
        feet.push_back(distances[i].footOf(drawn.points[i]));
        deviations.push_back(distances[i].value);
      }
    }
  }
};

/// Points that are far for the Target's size do not count as noise, unless nearly all are far.
Noise noiseOf(Executor& executor, const MeasuredSample& sample, const DistanceField& field,
              double knownLevel) {
  constexpr double farInRadii = 0.15;
  constexpr std::size_t leastShareNear = 10; // one in so many
  Cloud feet;
  std::vector<double> deviations;
  for (std::size_t i = 0; i < sample.feet.size(); ++i) {
    if (std::abs(sample.deviations[i]) < farInRadii * field.radius()) {
      feet.push_back(sample.feet[i]);
      deviations.push_back(sample.deviations[i]);
    }
  }
  const bool hasNear = leastShareNear * feet.size() > sample.feet.size();
  return {executor, hasNear ? feet : sample.feet, hasNear ? deviations : sample.deviations,
          knownLevel};
}

/// A stray is far both for these deviations and for the Target's size, which a dent is not.
double rangeOf(std::vector<double> deviations, const DistanceField& field,
               const DeviationOptions& options) {
  constexpr double strayInMedians = 8;
  constexpr double strayInRadii = 0.05;
  constexpr double nearlyAll = 0.995;
  constexpr double roomBeyondTolerance = 2;
  for (double& deviation : deviations) {
    deviation = std::abs(deviation);
  }
  const double stray =
      std::max(strayInMedians * medianOf(deviations), strayInRadii * field.radius());
  deviations.erase(std::remove_if(deviations.begin(), deviations.end(),
                                  [&](double size) { return size > stray; }),
                   deviations.end());
  return std::max({quantileOf(std::move(deviations), nearlyAll), field.rounding(),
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

/// The gap between the points of a cloud that has `pointsForEach` of these feet.
double gapOf(const Cloud& feet, double pointsForEach, int dimension, const DistanceField& field) {
  constexpr std::size_t neighbourCount = 9;
  constexpr std::size_t tested = 200;
  constexpr double ofProbes = 0.01; // of the Target's radius
  if (feet.size() < neighbourCount) {
    return ofProbes * field.radius();
  }
  const PointTree tree(feet);
  std::vector<double> radii;
  for (std::size_t i = 0; i < std::min(tested, feet.size()); ++i) {
    radii.push_back(
        std::sqrt(tree.neighbours(feet[i], neighbourCount).squaredDistances[neighbourCount - 1]));
  }
  const double radius = medianOf(std::move(radii));
  const double within = (neighbourCount - 1) * pointsForEach;
  return std::max(field.rounding(),
                  dimension == 2 ? 2 * radius / within : radius * std::sqrt(pi / within));
}

/// Of all ranks, in an order that depends on neither threads nor ranks.
std::vector<Foot> gatherFeet(Executor& executor, std::vector<Foot> feet) {
  feet = gatherValues(executor, std::move(feet));
  const auto keyOf = [](const Foot& foot) {
    return std::tuple(foot.place.x(), foot.place.y(), foot.place.z(), foot.deviation);
  };
  std::sort(feet.begin(), feet.end(),
            [&](const Foot& one, const Foot& other) { return keyOf(one) < keyOf(other); });
  return feet;
}

/// Empty if a verdict can be given.
std::string whyNotJudged(const AlignmentRecord& alignment, const DeviationOptions& options,
                         double noise) {
  constexpr double leastWidth = 4; // of the zone, in standard deviations
  if (alignment.isDoubtful) {
    return "the alignment is doubtful. See its warning.";
  }
  if (!alignment.fittedChange.empty()) {
    return "the alignment has fitted " + alignment.fittedChange +
           ", which hides such an error of the part. Align with Rigid.";
  }
  if (options.upperLimit() - options.lowerLimit() < leastWidth * noise) {
    return "the noise of " + formatNumber(noise, 3) +
           ", with the error of the pose, is over a quarter of the tolerance's width. Scan or "
           "align more exactly, or set NoiseLevel if you know it.";
  }
  return "";
}

} // namespace

std::string nameOf(Judgement verdict) {
  constexpr std::array names{"", "Pass", "Fail", "Not Judged"};
  return names.at(static_cast<std::size_t>(verdict));
}

Deviations measureDeviations(DeviationInputs inputs, const DeviationOptions& options) {
  check(options);
  Executor& executor = *inputs.executor;
  Deviations result;

  executor.beginStage(0.15);
  constexpr std::size_t sampleSize = 20000;
  DistanceField field(inputs, options.maximumDistance, result.warnings);
  const Cloud drawn = drawDistinct(executor, inputs.input.segments, inputs.dimension, sampleSize);
  const Background background(inputs, drawn, field);
  const Samples part = sampleOfPart(inputs, drawn, field, background);
  field.findSides(executor, part, inputs.dimension);
  const MeasuredSample sample(executor, part, field);
  const Noise noise = noiseOf(executor, sample, field, options.noiseLevel);
  result.range = rangeOf(sample.deviations, field, options);
  const double pointsForEach =
      drawn.size() < sampleSize ? 1 : countPoints(executor, inputs.input.segments) / sampleSize;
  const double gap = gapOf(sample.feet, pointsForEach, inputs.dimension, field);
  const double measurable = std::max(1.0, pointsForEach * static_cast<double>(sample.feet.size()));
  const auto gapAmong = [&](double most) {
    return gap * std::pow(std::max(1.0, measurable / most), 1.0 / (inputs.dimension - 1));
  };
  constexpr double pointsOfTheFinestRegions = 2e6;
  // A cell has about nine points, on an outline too.
  Findings findings{Regions(gapAmong(pointsOfTheFinestRegions) * (inputs.dimension == 2 ? 3 : 1))};

  executor.beginStage(0.9);
  const DeviationSums sums = measureAll(
      inputs, options, {field, background, noise, result.range, feetOfAMap / measurable}, findings);
  requireMeasured(sums, options);

  executor.beginStage(0.98);
  const Cloud ofTarget = field.mesh() ? Cloud()
                                      : drawDistinct(executor, inputs.target.segments,
                                                     inputs.dimension, facesAddedToAMap);
  result.map =
      mapOnTarget(executor, field.mesh(), ofTarget, gatherFeet(executor, std::move(findings.feet)),
                  gapAmong(feetOfAMap), inputs.dimension);

  const auto count = static_cast<double>(sums.measured);
  result.measuredCount = sums.measured;
  result.shareMeasured = count / static_cast<double>(sums.count);
  result.mean = sums.sum / count;
  result.rms = std::sqrt(sums.squares / count);
  result.standardDeviation = std::sqrt(std::max(0.0, square(result.rms) - square(result.mean)));
  result.minimum = sums.minimum;
  result.maximum = sums.maximum;
  result.shareBelow = static_cast<double>(sums.below) / count;
  result.shareAbove = static_cast<double>(sums.above) / count;
  result.noiseLevel = noise.typical();
  result.shareDetected =
      std::isnan(result.noiseLevel) ? notANumber : static_cast<double>(sums.detected) / count;
  result.includesPose = !inputs.poses.empty();
  result.histogram = histogramOf(sums, result.range);
  result.signConvention = field.signConvention();
  result.strayCount = sums.strays;
  result.tableCount = sums.onTable;
  result.alignedBy = inputs.alignment.method;
  result.unit = inputs.unit;
  if (options.hasTolerance()) {
    constexpr std::int64_t mostProbes = 1000; // Of so few, each point stands for a region.
    const bool areProbes = sums.measured <= mostProbes;
    findings.regions.gather(executor);
    const bool fails = sums.below + sums.above > 0 &&
                       (findings.regions.anyIsOut() || (areProbes && sums.farOut > 0));
    if (fails) {
      result.defects =
          findings.defects.find(executor, findings.regions, inputs.dimension, areProbes);
    }
    // A rough patch may hide a defect, so it forbids a pass. It does not excuse one that shows.
    const double overall = std::sqrt(sums.variances / count);
    result.whyNotJudged = whyNotJudged(inputs.alignment, options,
                                       fails ? std::fmin(overall, noise.typical()) : overall);
    result.verdict = !result.whyNotJudged.empty() ? Judgement::NotJudged
                     : fails                      ? Judgement::Fail
                                                  : Judgement::Pass;
  }
  return result;
}

std::string summarise(const Deviations& deviations, const DeviationOptions& options) {
  const auto length = [](double value) { return formatNumber(value, 4); };
  const std::string unit = deviations.unit.empty() ? "" : " " + deviations.unit;
  std::vector<std::string> lines;
  if (options.hasTolerance()) {
    const std::string zone =
        options.upperLimit() == infinity ? "at least " + length(options.lowerLimit())
        : options.lowerLimit() == -options.upperLimit()
            ? "+/-" + length(options.upperLimit())
            : "+" + length(options.upperLimit()) + "/-" + length(std::abs(options.lowerLimit()));
    const auto defectCount = static_cast<std::int64_t>(deviations.defects.size());
    const std::array<std::string, 4> reasons{
        "", "no region is out of tolerance beyond the noise",
        counted(defectCount, "region") + (defectCount == 1 ? " is" : " are") + " out of tolerance",
        deviations.whyNotJudged};
    lines = {nameOf(deviations.verdict) + ": " +
                 reasons.at(static_cast<std::size_t>(deviations.verdict)),
             "Tolerance " + zone + unit + ": " +
                 formatPercent(1 - deviations.shareBelow - deviations.shareAbove) +
                 " in tolerance, " + formatPercent(deviations.shareBelow) + " below and " +
                 formatPercent(deviations.shareAbove) + " above"};
  }
  append(
      lines,
      {"Deviation of " + counted(deviations.measuredCount, "point") + ", " +
           formatPercent(deviations.shareMeasured) + " of the Input, which cover " +
           formatPercent(deviations.map.coverage) + " of the Target",
       "Positive " + deviations.signConvention,
       "Mean " + length(deviations.mean) + ", SD " + length(deviations.standardDeviation) +
           ", RMS " + length(deviations.rms) + ", from " + length(deviations.minimum) + " to " +
           length(deviations.maximum) + unit,
       deviations.alignedBy.empty() ? "Measured as placed" : "Aligned by " + deviations.alignedBy});
  if (deviations.strayCount > 0) {
    lines.push_back("Left out: " + counted(deviations.strayCount, "stray point"));
  }
  if (deviations.tableCount > 0) {
    lines.push_back("Left out: " + counted(deviations.tableCount, "point") +
                    " of the table or floor");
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
