#include "core/solvers/iterative/Minima.h"

#include "core/solvers/Layout.h"
#include "core/solvers/iterative/Starts.h"

#include <tuple>

namespace transformfit {
namespace {

struct Minimum {
  Parameters parameters;
  double cost = 0;

  bool isMirrored() const { return parameters.factors().mirrorAxis != noMirror; }
  const Matrix3& rotation() const { return parameters.factors().rotation; }
};

/// With an unknown noise there may be one minimum near the pairs and another near the priors.
void descend(const Objective& objective, const Parameters& start, int stepLimit,
             std::vector<Minimum>& minima) {
  const Priors& priors = objective.priors;
  std::vector<std::optional<Parameters>> origins{start};
  if (priors.hasSoft()) {
    origins = {minimise(objective.with(priors.locks()), start, stepLimit),
               priors.held(start, Eigen::VectorXd::Zero(priors.size()), true)};
  }
  for (const std::optional<Parameters>& origin : origins) {
    if (const auto found = origin ? minimise(objective, *origin, stepLimit) : std::nullopt) {
      if (const double cost = objective(*found); std::isfinite(cost)) {
        minima.push_back({*found, cost});
      }
    }
  }
}

bool isUnambiguous(const IterativeProblem& problem, const Objective& objective,
                   const std::vector<Minimum>& minima) {
  const AxisMoments& moments = problem.moments;
  const Vector3 widths = Layout::of(moments.pairs.source, moments.pairs.weight).widths;
  const auto fitsWell = [&](const Minimum& minimum) {
    return objective.form.errorAt(minimum.parameters.map()) < 0.02 * moments.totalSquares() &&
           objective.costOfPriors(minimum.parameters) < 10;
  };
  return moments.isComplete() && widths[moments.dimension - 1] > 0.03 * widths[0] &&
         std::any_of(minima.begin(), minima.end(), fitsWell);
}

/// Euler angles name each rotation twice. The second name counts only if a prior asks for it.
void dropUnusualAngles(const IterativeProblem& problem, std::vector<Minimum>& minima) {
  for (const Prior& prior : problem.assumptions.priors) {
    if (prior.name == "RotationX" && std::cos(prior.mean / degreesPerRadian) < 1e-9) {
      return;
    }
  }
  const auto end = std::stable_partition(minima.begin(), minima.end(), [](const Minimum& minimum) {
    return std::cos(minimum.parameters.angles().x()) > 0;
  });
  if (end != minima.begin() && !problem.model.hasFixedAxis()) {
    minima.erase(end, minima.end());
  }
}

/// Drops the mirrored minima unless one is clearly the best. Noise alone makes a mirror of nearly
/// flat points fit a little better every other time.
void dropNeedlessMirrors(std::vector<Minimum>& minima, double rounding, Warnings& warnings) {
  std::array<double, 2> lowest{infinity, infinity}; // without a mirror, and with one
  for (const Minimum& minimum : minima) {
    double& cost = lowest.at(minimum.isMirrored() ? 1 : 0);
    cost = std::min(cost, minimum.cost);
  }
  const double gain = lowest[0] - lowest[1] - rounding;
  if (gain > decisiveLogLikelihood) {
    return;
  }
  if (gain > 0) {
    warnings.emplace_back(
        "The mirror is in doubt: it fits a little better, but no more than noise "
        "explains, so the fit has none. Add points further from one plane or line.");
  }
  minima.erase(std::remove_if(minima.begin(), minima.end(), std::mem_fn(&Minimum::isMirrored)),
               minima.end());
}

/// Among equals, the one that leaves z most nearly up.
const Minimum& choose(const std::vector<Minimum>& minima, double highestCost) {
  const auto preference = [&](const Minimum& minimum) {
    const double uprightness =
        std::round(1e3 * minimum.rotation()(2, 2) + minimum.rotation().trace());
    return std::make_tuple(minimum.cost <= highestCost, uprightness, -minimum.cost);
  };
  return *std::max_element(minima.begin(), minima.end(), [&](const Minimum& a, const Minimum& b) {
    return preference(a) < preference(b);
  });
}

void warnOfRivals(const Minimum& best, const std::vector<Minimum>& minima, Warnings& warnings) {
  const auto isRival = [&](const Minimum& other) {
    return other.cost < best.cost + decisiveLogLikelihood &&
           other.parameters.factors().mirrorAxis == best.parameters.factors().mirrorAxis &&
           (other.rotation() - best.rotation()).norm() > 0.05;
  };
  if (std::any_of(minima.begin(), minima.end(), isRival)) {
    warnings.emplace_back("The rotation is not unique: another one fits about as well. Check the "
                          "result, and add pairs or Priors that tell the two apart.");
  }
}

} // namespace

Parameters findBestMinimum(const IterativeProblem& problem, const std::vector<Parameters>& starts,
                           bool isThorough, Warnings& warnings) {
  Objective objective = problem.objectiveOf(problem.measure(starts.front(), 0), starts.front());
  // The form loses digits far from its own map, and those must not decide between minima.
  objective.leastError += 1e-12 * problem.moments.totalSquares();
  std::vector<Minimum> minima;
  for (const Parameters& start : starts) {
    descend(objective, start, problem.stepLimit, minima);
  }
  if (isThorough && !isUnambiguous(problem, objective, minima)) {
    for (const Map& start :
         spreadStarts(problem.model, problem.moments, problem.assumptions.allowsMirror)) {
      descend(objective, problem.parametersOf(start), problem.stepLimit, minima);
    }
  }
  if (minima.empty()) {
    throw problem.impossibleLocks();
  }
  dropUnusualAngles(problem, minima);
  const auto lowest = [&]() -> const Minimum& {
    return *std::min_element(minima.begin(), minima.end(),
                             [](const Minimum& a, const Minimum& b) { return a.cost < b.cost; });
  };
  const double rounding = 1e-6 + 1e-14 * problem.moments.totalSquares() /
                                     objective.varianceAt(lowest().parameters.map());
  dropNeedlessMirrors(minima, rounding, warnings);
  const Minimum& best = choose(minima, lowest().cost + rounding);
  warnOfRivals(best, minima, warnings);
  return best.parameters;
}

} // namespace transformfit
