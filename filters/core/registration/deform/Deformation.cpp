#include "core/registration/deform/Deformation.h"

#include "core/base/Quantile.h"
#include "core/registration/deform/NonrigidIcp.h"
#include "core/registration/icp/Motions.h"
#include "core/registration/judge/Assessment.h"
#include "core/registration/judge/Doubt.h"
#include "core/sums/ThisRank.h"

namespace transformfit {
namespace {

// From coarse to fine. Penalties are beside a mean squared distance, and kernel scales in radii.
constexpr double firstBending = 0.03; // It lets little more than the affine part move.
constexpr double softening = 4;
constexpr int levelCount = 9;
constexpr double strainOverBending = 0.3;
constexpr double widestBendingKernel = 0.15;
constexpr double narrowestKernel = 0.03;
constexpr double kernelNarrowing = 0.7;

double bendingAt(double level) {
  return firstBending / std::pow(softening, level);
}

NonrigidIcp::Stage stageAt(double level) {
  constexpr double tolerance = 1e-3;
  constexpr double shareOfNoise = 0.3;
  constexpr int iterationLimit = 6;
  const double bending = bendingAt(level);
  return {{bending, strainOverBending * bending},
          std::max(narrowestKernel,
                   widestBendingKernel * std::pow(kernelNarrowing, std::max(0.0, level))),
          tolerance,
          shareOfNoise,
          iterationLimit};
}

void goBackTo(int level, const std::vector<Eigen::MatrixXd>& results, NonrigidIcp& icp) {
  icp.solver().setUnknowns(results[level]);
  icp.rematch(stageAt(level).kernelScale);
}

/// Softens the spline for as long as its penalty stays in balance with what it leaves unexplained.
/// Beyond that it would follow the noise. Nor does it go on where it would nearly fold. Returns the
/// unknowns of each level up to the one at which it ends.
std::vector<Eigen::MatrixXd> bend(NonrigidIcp& icp) {
  constexpr double balance = 0.3;          // Noise alone gives about a tenth of this.
  constexpr double leastVolumeRatio = 0.2; // of the typical one
  // On the finest levels two individuals differ in details that a spline only slides over.
  constexpr int firstFineLevel = 6;
  constexpr double leastProgress = 0.85;
  std::vector<Eigen::MatrixXd> results;
  std::optional<int> chosen;
  for (int level = 0; level < levelCount; ++level) {
    const double noiseBefore = icp.matches().noise();
    icp.run(stageAt(level));
    const bool isInBalance =
        bendingAt(level) * icp.solver().bendingEnergy() > balance * square(icp.matches().noise());
    if (level > 0 &&
        ((chosen && !isInBalance) ||
         (level >= firstFineLevel && icp.matches().noise() > leastProgress * noiseBefore) ||
         icp.matches().leastVolumeRatio() < leastVolumeRatio)) {
      break;
    }
    results.push_back(icp.solver().unknowns());
    chosen = isInBalance ? level : chosen;
  }

  results.resize(chosen.value_or(0) + 1);
  goBackTo(chosen.value_or(0), results, icp);
  return results;
}

/// Goes on from the nearest level that is at least as stiff.
void applyStiffness(double stiffness, const std::vector<Eigen::MatrixXd>& results,
                    NonrigidIcp& icp) {
  const int last = static_cast<int>(results.size()) - 1;
  const double wanted = last - std::log(stiffness) / std::log(softening);
  const int start = std::clamp(static_cast<int>(std::floor(wanted)), 0, last);
  goBackTo(start, results, icp);
  const int steps = static_cast<int>(std::ceil(std::abs(wanted - start)));
  for (int step = 1; step <= steps; ++step) {
    icp.run(stageAt(start + (wanted - start) * step / steps));
  }
}

/// Returns whether it converged.
bool stretch(NonrigidIcp& icp) {
  constexpr int coarseLevels = 5;
  constexpr double rounding = 1e-9; // in radii
  constexpr double shareOfNoise = 0.05;
  constexpr int iterationLimit = 15;
  for (int level = 0; level < coarseLevels; ++level) {
    icp.run(stageAt(level));
  }
  // The kernel now follows the noise, and so does what holds a strain that the shape leaves free.
  bool hasConverged = false;
  for (int round = 0; round < 3; ++round) {
    const double strain = square(std::max(rounding, icp.matches().noise() / icp.radius()));
    hasConverged = icp.run({{0, strain}, rounding, rounding, shareOfNoise, iterationLimit});
  }
  return hasConverged;
}

/// Whether the surface has come nearer by more than its noise: all over, or in some part.
bool hasGained(const std::vector<double>& before, const NonrigidIcp& icp, double roughness) {
  constexpr double allOver = 2;
  constexpr double inAPart = 3;
  constexpr double leastNoise = 7e-5; // in radii, for two meshes of one design
  const double noise = std::max({roughness, icp.matches().noise(), leastNoise * icp.radius()});
  const std::vector<double> after = icp.matches().distances();
  std::vector<double> matched;
  std::vector<double> gains;
  for (std::size_t i = 0; i < before.size(); ++i) {
    if (!std::isnan(before[i] - after[i])) {
      matched.push_back(before[i]);
      gains.push_back(before[i] - after[i]);
    }
  }
  // Along the edge of an overlap, a soft spline gains by drawing in what does not belong.
  constexpr double leastPart = 0.03;
  const double unmatched =
      1 - static_cast<double>(gains.size()) / static_cast<double>(before.size());
  const double part = leastPart + unmatched / 2;
  return noiseOf(matched) > allOver * noise || quantileOf(gains, 1 - part) > inAPart * noise;
}

bool canSlide(const Surfels& surfels, int dimension) {
  const Shape shape(surfels.points);
  NormalEquations across;
  NormalEquations anyWay;
  for (std::size_t i = 0; i < surfels.size(); ++i) {
    const Vector3 arm = surfels.points[i] - shape.centre;
    across.add(arm, Vector3::Zero(), surfels.normals[i] * surfels.normals[i].transpose(),
               shape.radius, 1);
    anyWay.add(arm, Vector3::Zero(), Matrix3::Identity(), shape.radius, 1);
  }
  return Modes(findModel(dimension, Family::Rigid), across, anyWay).stiffness[0] <
         negligibleStiffness;
}

void requireSurface(const Surfels& surfels, const std::string& role) {
  constexpr std::size_t fewest = 30;
  if (surfels.size() < fewest) {
    throw Error("The " + role +
                " has too few points to show a surface, which an Affine or Thin Plate "
                "registration needs. For landmarks, use FitTransformation or FitWarp.");
  }
}

Map matrixOf(const Warp& affine) {
  Map map = affine.affine;
  const int dimension = map.dimension;
  map.centred.col(3).head<3>() = affine.polynomial.row(0);
  map.centred.topLeftCorner(3, dimension) =
      affine.axes(0, 0) * affine.polynomial.bottomRows(dimension).transpose();
  return map;
}

} // namespace

Deformation deform(const Datasets& datasets, const RegistrationOptions& options,
                   const Map& euclidean, bool slides) {
  // Ten for each centre of the spline; and a finer target, whose planes stand for its surface.
  const double count = datasets.dimension() == 2 ? 1000 : 5000;
  constexpr double targetDetail = 3;
  const Surfels source = surfelsOfInput(datasets, count);
  const Surfels target = surfelsOfTarget(datasets, targetDetail * count);
  requireSurface(source, "Input");
  requireSurface(target, "Target");

  ThisRank executor(datasets.executor());
  NonrigidIcp icp(executor, source, target, options, euclidean);
  icp.rematch(narrowestKernel);
  const std::vector<double> before = icp.matches().distances();
  icp.rematch(widestBendingKernel);
  if (!icp.hasMatches()) {
    throw noMatches(options.maximumDistance > 0 ? options.maximumDistance : infinity);
  }
  if (slides) {
    icp.matchOutlinesIfAlike();
  }
  Deformation result{icp.motion()};
  const double roughness = source.roughness * euclidean.linearPart().col(0).norm();
  result.matchDistance = options.maximumDistance > 0
                             ? options.maximumDistance
                             : matchDistanceFor(datasets.target().gap(), roughness, icp.radius());
  std::vector<Eigen::MatrixXd> levels;
  if (options.bends) {
    levels = bend(icp);
  } else {
    result.converged = stretch(icp);
  }
  result.isNeeded = options.initialWarp || !options.constraints.empty() ||
                    hasGained(before, icp, std::max(roughness, target.roughness));
  if (options.bends && options.stiffness != 1) {
    applyStiffness(options.stiffness, levels, icp);
  }
  result.canSlide = canSlide(source, datasets.dimension());
  result.iterations = icp.iterations();
  if (!options.bends) {
    result.motion = matrixOf(icp.solver().warp());
  } else if (result.isNeeded || options.stiffness < 1) {
    result.motion = icp.motion();
  }
  for (const Vector3& point : source.points) {
    result.rmsBend += (result.motion(point) - euclidean(point)).squaredNorm();
  }
  result.rmsBend = std::sqrt(result.rmsBend / static_cast<double>(source.size()));
  result.relativeBend = result.rmsBend / icp.radius();
  return result;
}

} // namespace transformfit
