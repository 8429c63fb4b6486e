#include "core/solvers/Projective.h"

#include "core/base/LinearAlgebra.h"
#include "core/solvers/ClosedForm.h"
#include "core/solvers/Damping.h"
#include "core/solvers/Layout.h"
#include "core/solvers/ProjectiveSums.h"

namespace transformfit {
namespace {

/// Above this many pairs the second start is tried only if the first ends badly.
constexpr std::int64_t pairsWorthBothStarts = 20000;

double radiusOf(const Spread& spread, const Moments& moments) {
  return std::sqrt(spread.scatter.trace() / moments.weight);
}

/// The size of each entry for a map between point sets of these radii.
EntryVector entryUnits(double sourceRadius, double targetRadius) {
  const Vector4 rows(targetRadius, targetRadius, targetRadius, 1);
  const Vector4 columns(1 / sourceRadius, 1 / sourceRadius, 1 / sourceRadius, 1);
  return toEntries(rows * columns.transpose());
}

EntryVector entryUnits(const Moments& moments) {
  return entryUnits(radiusOf(moments.source, moments), radiusOf(moments.target, moments));
}

std::vector<int> activeEntries(int dimension) {
  std::vector<int> entries;
  for (const int row : activeIndices(dimension)) {
    for (const int column : activeIndices(dimension)) {
      entries.push_back(entryIndex(row, column));
    }
  }
  return entries;
}

Eigen::MatrixXd inUnits(const EntryMatrix& normal, const EntryVector& units,
                        const std::vector<int>& entries) {
  const EntryMatrix scaled = units.asDiagonal() * normal * units.asDiagonal();
  return scaled(entries, entries);
}

EntryVector scattered(const Eigen::VectorXd& values, const std::vector<int>& entries) {
  EntryVector all = EntryVector::Zero();
  for (int i = 0; i < values.size(); ++i) {
    all[entries[i]] = values[i];
  }
  return all;
}

Map scaledBy(Map map, double factor) {
  map.centred *= factor;
  if (map.dimension == 2) {
    map.centred(2, 2) = 1;
  }
  return map;
}

/// The same map about the centroids of `moments`, with a last row of unit size.
Map recentred(const Map& map, const Moments& moments) {
  const Map result = map.about(moments.source.origin, moments.target.origin);
  const EntryVector normalised = toEntries(result.centred).cwiseQuotient(entryUnits(moments));
  return scaledBy(result, (result.hasPerspective() ? 1 / normalised.tail<4>().norm()
                                                   : 1 / result.centred(3, 3)));
}

Map directLinearTransform(const PairSet& pairs, const Moments& moments, const Map& frame) {
  const std::vector<int> entries = activeEntries(pairs.dimension);
  const EntryVector units = entryUnits(moments);
  const EntryMatrix normal = ProjectiveSums::algebraic(pairs, frame).normalMatrix();
  const EntryVector solution =
      scattered(symmetricEigensystem(inUnits(normal, units, entries)).vectors.col(0), entries);
  Map map = frame;
  map.centred = fromEntries(solution.cwiseProduct(units));
  return scaledBy(map, 1);
}

std::string tooFewInGeneralPosition(const Model& model) {
  return model.dimension == 2 ? "4 pairs of which no 3 points are collinear"
                              : "5 pairs of which no 4 points are coplanar";
}

void checkSource(const Model& model, const PairSet& pairs, const Moments& moments,
                 const Map& frame) {
  const double radius = radiusOf(moments.source, moments);
  std::vector<int> entries = activeEntries(pairs.dimension);
  entries.pop_back();
  const EntryMatrix normal = ProjectiveSums::ofSourceAlone(pairs, frame).normalMatrix();
  const double floor = moments.source.isSinglePrecision ? 1e-13 : 2e-15;
  if (!(inverseCondition(inUnits(normal, entryUnits(radius, radius), entries)) > floor)) {
    throw Error(std::string("Too many of the Input points are ") + nameOfRank(model.dimension - 1) +
                ": " + model.name + " needs " + tooFewInGeneralPosition(model) +
                ". Add points, or set Transformation to Affine.");
  }
}

} // namespace

std::vector<int> freeEntries(const Map& map, const Moments& moments) {
  int largest = 0;
  toEntries(map.centred).cwiseQuotient(entryUnits(moments)).tail<4>().cwiseAbs().maxCoeff(&largest);
  std::vector<int> entries = activeEntries(map.dimension);
  entries.erase(std::remove(entries.begin(), entries.end(), entryIndex(3, largest)), entries.end());
  return entries;
}

Solution refineProjective(const PairSet& pairs, const Moments& moments, const Map& start,
                          int stepLimit) {
  return refineProjective(pairs, moments, start, stepLimit, 0);
}

Solution refineProjective(const PairSet& pairs, const Moments& moments, const Map& start,
                          int stepLimit, double tolerance) {
  Map map = recentred(start, moments);
  ProjectiveSums sums = ProjectiveSums::geometric(pairs, map);
  const double negligible = 1e-24 * moments.target.scatter.trace();
  Damping damping(1e-6);
  double lastMovement = infinity;
  bool converged = false;
  for (int step = 1; step <= stepLimit && std::isfinite(sums.squaredError()); ++step) {
    const std::vector<int> entries = freeEntries(map, moments);
    const EntryMatrix normal = sums.normalMatrix();
    const EntryVector change = scattered(
        solveNormalEquations(normal(entries, entries), sums.gradient()(entries), damping.share()),
        entries);
    Map trial = map;
    trial.centred += fromEntries(change);

    // The sum of squared distances by which the step moves the fitted points.
    const double movement = change.dot(normal.lazyProduct(change));
    const double meanSquare = sums.squaredError() / static_cast<double>(moments.count);
    // Where steps shrink fast, the next is known to be negligible without another pass.
    const bool isLast = lastMovement < infinity &&
                        100 * square(movement) < negligible * lastMovement &&
                        movement < std::min(1e6 * negligible, 1e-9 * sums.squaredError());
    converged = std::abs(movement) <= negligible ||
                (damping.share() == 0 && (isLast || std::abs(movement) < tolerance * meanSquare));
    if (converged) {
      map = trial;
      break;
    }
    const ProjectiveSums trialSums = ProjectiveSums::geometric(pairs, trial);
    // Rounding in the error hides the gain of the last steps, so they count while they shrink.
    const bool isPolishing = movement < 1e-11 * sums.squaredError() && movement < lastMovement &&
                             trialSums.squaredError() < (1 + 1e-11) * sums.squaredError();
    if (trialSums.squaredError() < sums.squaredError() || isPolishing) {
      map = trial;
      sums = trialSums;
      lastMovement = movement;
      damping.relax();
    } else {
      damping.tighten();
    }
  }

  // Most pairs get w > 0, which tells later points whether they are beyond the horizon.
  const double factor = !map.hasPerspective() ? 1 : (sums.frontMajority() < 0 ? -1 : 1);
  Solution solution{scaledBy(map, factor), sums.normalMatrix(), {}, sums.squaredError(), converged};
  if (!std::isfinite(solution.squaredError)) {
    solution.squaredError = infinity;
  }
  return solution;
}

void checkProjective(const Model& model, const Moments& moments, Solution& solution) {
  const std::vector<int>& active = activeIndices(model.dimension);
  const EntryVector units = entryUnits(moments);
  const Matrix4 normalised = fromEntries(toEntries(solution.map.centred).cwiseQuotient(units));
  const int rank = Layout::of(moments.target, moments.weight).rank;
  double determinacy = 0;
  if (std::isfinite(solution.squaredError) && rank >= 2) {
    // A flat 3D target is a camera's image: that map loses a dimension by design.
    const Eigen::VectorXd values = singularValues(normalised(active, active));
    const std::vector<int> entries = freeEntries(solution.map, moments);
    const bool hasCollapsed = values[rank] < 1e-9 * values[0];
    determinacy =
        hasCollapsed ? 0 : inverseCondition(inUnits(solution.information, units, entries));
  }
  if (!(determinacy > 1e-15)) {
    throw Error(std::string("The best projective map collapses, as it does when too many Target "
                            "points are ") +
                nameOfRank(std::min(rank, model.dimension - 1)) + " or the pairs are mismatched. " +
                model.name + " needs " + tooFewInGeneralPosition(model) +
                ". Check the pairs, or set Transformation to "
                "Affine.");
  }
  solution.isNearlyDegenerate = determinacy < 1e-8;
  if (solution.isNearlyDegenerate) {
    solution.warnings.emplace_back(
        "The layout is nearly degenerate: the points barely determine a projective map. Add points "
        "further apart, or set Transformation to Affine.");
  }
  if (!solution.converged) {
    solution.warnings.emplace_back("The projective fit did not converge. Check the pairs, or set "
                                   "Transformation to Affine.");
  }
}

Solution solveProjective(const Model& model, const PairSet& pairs, const Moments& moments) {
  const Map affine = solveClosedForm(model, moments);
  checkSource(model, pairs, moments, affine);
  Solution best = refineProjective(pairs, moments, directLinearTransform(pairs, moments, affine));

  const double affineError =
      moments.target.scatter.trace() - affine.linearPart().cwiseProduct(moments.cross).sum();
  const bool beatsAffine = best.squaredError < affineError - 1e-12 * moments.target.scatter.trace();
  if (moments.count <= pairsWorthBothStarts || !beatsAffine || !best.converged) {
    Solution other = refineProjective(pairs, moments, affine);
    if (other.squaredError <= best.squaredError) {
      best = std::move(other);
    }
  }
  checkProjective(model, moments, best);
  return best;
}

} // namespace transformfit
