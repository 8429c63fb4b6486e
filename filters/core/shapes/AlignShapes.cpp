#include "core/shapes/AlignShapes.h"

#include "core/base/Text.h"
#include "core/shapes/Outliers.h"

namespace transformfit {

ShapeAlignment alignShapes(Executor& executor, const Specimens& specimens,
                           const ShapeOptions& options) {
  Warnings warnings;
  executor.beginStage(0.4);
  const Superimposition shapes(executor, specimens, options.scales, warnings);

  executor.beginStage(0.8);
  ShapeAlignment result{{},
                        {},
                        {},
                        shapes.mean(),
                        {executor, shapes, options.modeCount},
                        shapes.estimatedCount(),
                        std::move(warnings)};
  result.distances = result.components.scores.rowwise().norm();
  append(result.warnings,
         warningsOnOutliers(executor, specimens, shapes, result.components.scores));

  for (std::size_t i = 0; i < shapes.specimenCount(); ++i) {
    result.descriptions.push_back(
        describe(shapes.model(), shapes.mapOf(i), shapes.mapOf(i).sourceOrigin));
    result.centroidSizes.push_back(shapes.centroidSizeOf(i));
  }
  return result;
}

std::string summarise(const ShapeAlignment& result) {
  constexpr Eigen::Index mostListed = 3;
  const Eigen::VectorXd& variances = result.components.eigenvalues;
  std::vector<std::string> lines{
      result.descriptions[0].model->name + " Procrustes analysis of " +
          counted(result.distances.size(), "specimen") + " with " +
          counted(static_cast<std::int64_t>(result.mean.size()), "landmark"),
      "Distance from the mean: RMS " +
          formatNumber(std::sqrt(result.distances.array().square().mean()), 4) + ", largest " +
          formatNumber(result.distances.maxCoeff(), 4)};
  std::vector<std::string> shares;
  for (Eigen::Index i = 0; i < std::min(mostListed, variances.size()) && variances.sum() > 0; ++i) {
    // Or the rounding of the coordinates would show, as in 99.9999999999983%.
    const double share = std::round(1e4 * variances[i] / variances.sum()) / 1e4;
    shares.push_back("PC" + std::to_string(i + 1) + " " + formatPercent(share));
  }
  if (!shares.empty()) {
    lines.push_back("Variance: " + joined(shares, ", "));
  }
  if (result.estimatedCount > 0) {
    lines.push_back(counted(result.estimatedCount, "missing landmark") +
                    " estimated from the mean");
  }
  return joined(lines, "\n");
}

} // namespace transformfit
