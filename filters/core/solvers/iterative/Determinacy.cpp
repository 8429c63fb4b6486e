#include "core/solvers/iterative/Determinacy.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/base/Text.h"
#include "core/solvers/Layout.h"

namespace transformfit {
namespace {

using Eigen::MatrixXd;

/// The quantity that changes most along those of these directions that no prior determines either.
std::optional<std::string> nameUndetermined(const Priors& priors, const Parameters& at,
                                            const MatrixXd& faint) {
  if (faint.cols() == 0) {
    return std::nullopt;
  }
  const Directions directions = priors.directionsAt(at, priors.gapsAt(at));
  const MatrixXd seen = transposeTimes(directions.basis.leftCols(directions.priorCount), faint);
  const Eigensystem axes = symmetricEigensystem(transposeTimes(seen, seen));
  if (axes.values[0] > 1e-13) {
    return std::nullopt;
  }
  const Eigen::VectorXd open = times(faint, axes.vectors.col(0));
  const std::vector<std::string> names = quantityNames(at.model());
  const MatrixXd jacobian = at.quantities().slopes;
  const Eigen::VectorXd units = at.quantityUnits();
  std::size_t best = 0;
  double greatest = 0;
  for (Eigen::Index i = 0; i < jacobian.rows(); ++i) {
    // The entries of a rotation say less than its angles.
    const bool isEntry = at.model().hasRotation() && startsWith(names[i], "b");
    const double share =
        std::abs(jacobian.row(i).dot(open)) / std::max(units[i], jacobian.row(i).norm());
    if (!isEntry && share > greatest) {
      greatest = share;
      best = i;
    }
  }
  const bool hasNoName = isAngle(names[best]) && !at.model().hasFixedAxis() &&
                         at.turning() == Parameters::Turning::Locally;
  return hasNoName ? "the rotation" : names[best];
}

void checkScales(const Parameters& at, const AxisMoments& moments) {
  const Model& model = at.model();
  const Moments& pairs = moments.pairs;
  const double ratio = std::sqrt(pairs.target.scatter.trace() / pairs.source.scatter.trace());
  int axis = 0;
  const double least = at.factors().scales.head(model.dimension).minCoeff(&axis);
  if (model.hasRotation() && model.family != Family::Rigid && least < 1e-7 * ratio &&
      ratio < infinity) {
    throw Error(std::string("The best scale") +
                (model.family == Family::ScaledAxes ? std::string(" along ") + "xyz"[axis] : "") +
                " is 0, which would flatten the Input. If the Target is mirrored, turn AllowMirror "
                "on; else check the pairs, or choose another Transformation.");
  }
}

/// A lock at the end of its range, as a cosine at 1, fixes more than its gradient shows.
bool areLocksSimple(const Priors& priors, const Parameters& at) {
  const Linearised priorResiduals = priors.gapsAt(at);
  const Directions directions = priors.directionsAt(at, priorResiduals);
  const Eigen::VectorXd sizes = priors.sizes(at, priorResiduals);
  for (int column = 0; column < directions.lockCount; ++column) {
    if (const int lock = directions.tight[column];
        priorResiduals.slopes.row(lock).norm() < 1e-5 * sizes[lock]) {
      return false;
    }
  }
  // A lock that seems to follow from the others must do so nearby too.
  constexpr double probe = 1e-2;
  const MatrixXd free = directions.unlocked();
  const bool hasIdleLock = directions.lockCount < priors.locks().size();
  for (Eigen::Index column = 0; hasIdleLock && column < free.cols(); ++column) {
    const auto moved = priors.after(at, priorResiduals, probe * free.col(column));
    const double expected = probe * times(at.directions(), free.col(column)).norm();
    if (!moved || (moved->map().centred - at.map().centred).norm() < expected / 2) {
      return false;
    }
  }
  return true;
}

} // namespace

void checkEnough(const Model& model, const AxisMoments& moments, const Priors& priors) {
  const auto coordinates = static_cast<std::int64_t>(moments.coordinateCount());
  if (coordinates == 0 || coordinates + priors.size() < model.parameterCount) {
    throw Error("Too few pairs: " + model.name + " has " +
                counted(model.parameterCount, "parameter") + ", but there are only " +
                counted(coordinates, "coordinate") + " in " + counted(moments.pairs.count, "pair") +
                " and " + counted(priors.size(), "prior") +
                ". Add pairs or Priors, or choose a simpler Transformation.");
  }
  checkMagnitude(moments.pairs);
}

MatrixXd unseenDirections(const Objective& objective, const Parameters& at, double faintness) {
  const Priors& priors = objective.priors;
  MatrixXd free = priors.directionsAt(at, priors.gapsAt(at)).unlocked();
  if (free.cols() == 0) {
    return free;
  }
  const MatrixXd entries = at.directions();
  const MatrixXd data = restricted(objective.form.information, entries);
  const Eigensystem axes = symmetricEigensystem(restricted(data, free));
  const double least = square(faintness) * data.diagonal().maxCoeff();
  return times(free, axes.vectors.leftCols((axes.values.array() <= least).count()));
}

MatrixXd unseenDirections(const Objective& objective, const Parameters& at,
                          const AxisMoments& moments) {
  return unseenDirections(objective, at, leastWidthRatio(moments.pairs));
}

std::optional<std::string> findOpenQuantity(const Objective& objective, const Parameters& at,
                                            const AxisMoments& moments) {
  return nameUndetermined(objective.priors, at, unseenDirections(objective, at, moments));
}

void checkDetermined(const Objective& objective, const Parameters& at, const AxisMoments& moments,
                     Warnings& warnings) {
  checkScales(at, moments);
  if (const auto open = findOpenQuantity(objective, at, moments)) {
    const int rank = Layout::of(moments.pairs.source, moments.pairs.weight).rank;
    throw Error("The pairs do not determine " + *open + " of a " + at.model().name + " fit" +
                (rank < moments.dimension
                     ? std::string(": the Input points are ") + nameOfRank(rank)
                     : "") +
                ". Add pairs or coordinates that do, give its value in Priors, or choose a simpler "
                "Transformation.");
  }
  if (!areLocksSimple(objective.priors, at)) {
    throw Error("A value in Priors is locked at the end of its range, such as an entry of a "
                "rotation at 1. Lock the angles instead, or the entries that are 0.");
  }
  if (const auto faint =
          nameUndetermined(objective.priors, at, unseenDirections(objective, at, 1e-4))) {
    warnings.push_back("The layout is nearly degenerate: the pairs barely determine " + *faint +
                       ". Add points further out, or give its value in Priors.");
  }
}

} // namespace transformfit
