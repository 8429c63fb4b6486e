#include "core/registration/deform/Deformation.h"

#include "core/base/Quantile.h"
#include "core/registration/deform/NonrigidIcp.h"
#include "core/registration/icp/Motions.h"
#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Assessment.h"
#include "core/registration/judge/Doubt.h"
#include "core/sums/ThisRank.h"

namespace transformfit {
namespace {

// From coarse to fine. Penalties are added to a mean squared distance, and kernel scales in radii.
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

/// Goes on from the nearest level that is at least as stiff, and returns whether it comes to rest.
bool finish(double stiffness, const std::vector<Eigen::MatrixXd>& results, NonrigidIcp& icp) {
  const int last = static_cast<int>(results.size()) - 1;
  const double wanted = last - std::log(stiffness) / std::log(softening);
  const int start = std::clamp(static_cast<int>(std::floor(wanted)), 0, last);
  goBackTo(start, results, icp);
  const int steps = static_cast<int>(std::ceil(std::abs(wanted - start)));
  for (int step = 1; step <= steps; ++step) {
    icp.run(stageAt(start + (wanted - start) * step / steps));
  }
  NonrigidIcp::Stage stage = stageAt(wanted);
  stage.iterationLimit *= 4;
  return icp.run(stage);
}

// The last iterations of an affine map.
constexpr double exactness = 1e-9; // in radii
constexpr int iterationsToRest = 15;

/// Returns whether it converged.
bool stretch(NonrigidIcp& icp) {
  constexpr int coarseLevels = 5;
  constexpr double shareOfNoise = 0.05;
  for (int level = 0; level < coarseLevels; ++level) {
    icp.run(stageAt(level));
  }
  // The kernel now follows the noise, and so does what holds a strain that the shape leaves free.
  bool hasConverged = false;
  for (int round = 0; round < 3; ++round) {
    const double strain = square(std::max(exactness, icp.matches().noise() / icp.radius()));
    hasConverged = icp.run({{0, strain}, exactness, exactness, shareOfNoise, iterationsToRest});
  }
  return hasConverged;
}

/// A strain that hardly shows, as across a plate that is seen from one side, follows the smallest
/// bias. Where the whole map is within the noise, a penalty takes such strains back and leaves
/// nearly all of the others. Returns whether it converged.
bool unstrain(NonrigidIcp& icp) {
  constexpr double strain = 0.01;
  constexpr double shareOfNoise = 0.3;
  return icp.run({{0, strain}, exactness, exactness, shareOfNoise, iterationsToRest});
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
  NormalEquations isotropic;
  for (std::size_t i = 0; i < surfels.size(); ++i) {
    const Vector3 leverArm = surfels.points[i] - shape.centre;
    across.add(leverArm, Vector3::Zero(), surfels.normals[i] * surfels.normals[i].transpose(),
               shape.radius, 1);
    isotropic.add(leverArm, Vector3::Zero(), Matrix3::Identity(), shape.radius, 1);
  }
  return Modes(findModel(dimension, Family::Rigid), across, isotropic).information[0] <
         negligibleInformation;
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

double rmsBetween(const Motion& motion, const Map& map, const Cloud& points) {
  double squares = 0;
  for (const Vector3& point : points) {
    squares += (motion(point) - map(point)).squaredNorm();
  }
  return std::sqrt(squares / static_cast<double>(points.size()));
}

Deformation deformFrom(const Map& euclidean, bool slides, Surfels source, Surfels target,
                       const Datasets& datasets, const RegistrationOptions& options) {
  orientByClosedMesh(source, target, euclidean);
  orientByClosedMesh(target, source, euclidean.inverse());

  ThisRank executor(datasets.executor());
  NonrigidIcp icp(executor, source, target, options, euclidean);
  icp.rematch(narrowestKernel);
  const std::vector<double> before = icp.matches().distances();
  const double noiseBefore = icp.matches().noise();
  icp.rematch(widestBendingKernel);
  if (!icp.hasMatches()) {
    throw noMatches(options.maximumDistance > 0 ? options.maximumDistance : infinity);
  }
  if (slides) {
    icp.matchOutlinesIfAlike();
  }
  Deformation result{euclidean, icp.motion()};
  const double scale = euclidean.linearPart().col(0).norm();
  const double roughness = source.roughness * scale;
  result.matchDistance = options.maximumDistance > 0
                             ? options.maximumDistance
                             : matchDistanceFor(datasets.target().gap(), roughness, icp.radius());
  std::vector<Eigen::MatrixXd> levels;
  if (options.bends) {
    levels = bend(icp);
  } else {
    result.converged = stretch(icp);
  }
  // Real scans of rigid things differ by up to twice their roughness.
  constexpr double beyondNoise = 3;
  constexpr double leastRoughness = 0.04; // in spacings, which samples of a curved mesh miss it by
  const double ofBoth = std::max(roughness, target.roughness);
  result.isNeeded =
      options.initialWarp || !options.constraints.empty() ||
      noiseBefore > beyondNoise * std::max(ofBoth, leastRoughness * std::max(source.spacing * scale,
                                                                             target.spacing)) ||
      hasGained(before, icp, ofBoth);
  if (options.bends && (result.isNeeded || options.stiffness < 1)) {
    result.converged = finish(options.stiffness, levels, icp);
  } else if (!options.bends && !result.isNeeded) {
    result.converged = unstrain(icp);
  }
  const auto [ofSource, ofTarget] = icp.matches().overhangs();
  result.overhang = ofSource + ofTarget;
  result.noise = icp.matches().noise();
  result.canSlide = canSlide(source, datasets.dimension());
  result.iterations = icp.iterations();
  if (!options.bends) {
    result.motion = matrixOf(icp.solver().warp());
  } else if (result.isNeeded || options.stiffness < 1) {
    result.motion = icp.motion();
  }
  result.rmsBend = rmsBetween(result.motion, euclidean, source.points);
  result.relativeBend = result.rmsBend / icp.radius();
  return result;
}

/// Whether nearly all of one side lies within the reach of a bend from the other.
bool lieOnEachOther(const Surfels& source, const Surfels& target, const Map& map,
                    double maximumDistance) {
  constexpr double nearlyAll = 0.9;
  Samples moved = source;
  moved.move(map);
  const double reach =
      std::min(2 * widestBendingKernel * Shape(moved.points).radius, maximumDistance);
  const auto liesOn = [reach](const Cloud& points, const Cloud& others) {
    const PointTree tree(others);
    const auto count = std::min<std::ptrdiff_t>(200, points.end() - points.begin());
    return static_cast<double>(
               std::count_if(points.begin(), points.begin() + count, [&](const Vector3& point) {
                 return (others[tree.nearest(point)] - point).norm() < reach;
               })) > nearlyAll * static_cast<double>(count);
  };
  return liesOn(moved.points, target.points) || liesOn(target.points, moved.points);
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

  Deformation searched = deformFrom(euclidean, slides, source, target, datasets, options);
  const Map& placement = datasets.start().map;
  const double move = rmsBetween(Motion(euclidean), placement, source.points) /
                      (Shape(source.points).radius * placement.linearPart().col(0).norm());
  if (!searched.isNeeded || move == 0 ||
      !lieOnEachOther(source, target, placement,
                      options.maximumDistance > 0 ? options.maximumDistance : infinity)) {
    return searched;
  }
  Deformation placed = deformFrom(placement, slides, source, target, datasets, options);
  placed.isFromPlacement = true;
  placed.iterations += searched.iterations;
  // Both may touch all over. Then a near start that the search has refined is the better one,
  // unless it has slid over an edge.
  constexpr double asClose = 1.3;
  constexpr double clearlyLess = 0.9;
  constexpr double alikeOverhang = 0.01;
  const bool stays = placed.noise < asClose * searched.noise &&
                     (move > furthestStay ? placed.overhang < searched.overhang + alikeOverhang
                                          : placed.overhang < clearlyLess * searched.overhang &&
                                                placed.rmsBend < 2 * searched.rmsBend);
  return stays ? placed : searched;
}

} // namespace transformfit
