#include "core/statistics/Draws.h"

#include "core/base/Distributions.h"
#include "core/base/Hash.h"
#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/base/Text.h"
#include "core/models/Description.h"
#include "core/solvers/iterative/Determinacy.h"
#include "core/statistics/Posterior.h"

namespace transformfit {
namespace {

using Eigen::MatrixXd;
using Eigen::VectorXd;

double radiusOf(const ErrorForm& form) {
  double squares = 0;
  double weight = 0;
  for (int row = 0; row < form.map.dimension; ++row) {
    squares += form.information.block<3, 3>(4 * row, 4 * row).trace();
    weight += form.information(4 * row + 3, 4 * row + 3);
  }
  return squares > 0 ? std::sqrt(squares / weight) : 1;
}

/// The weighted squares of the fitted points about their mean. The form holds them: row r of the
/// matrix gives coordinate r, and its last row, put in the same place, gives 1.
double fittedSquares(const ErrorForm& form, const Map& map) {
  const int dimension = map.dimension;
  Matrix4 entries = map.centred;
  entries.row(3) -= form.map.centred.row(3);
  entries.row(2) *= dimension - 2;
  const EntryVector products = form.information.lazyProduct(toEntries(entries));
  double squares = toEntries(entries).dot(products);
  const Vector4 one = form.map.centred.row(3);
  for (int row = 0; row < dimension; ++row) {
    const double weight = one.dot(form.information.block<4, 4>(4 * row, 4 * row) * one);
    squares -= weight > 0 ? square(one.dot(products.segment<4>(4 * row))) / weight : 0;
  }
  return std::max(0.0, squares);
}

/// Axes in which the pairs and the priors are both diagonal, so that for a given noise each
/// coordinate is a normal of its own.
class Sampler {
public:
  Sampler(const Objective& objective, const Posterior& posterior)
      : m_objective(objective), m_freedom(posterior.freedom),
        m_variance(std::max(posterior.variance, 1e-200)) {
    const MatrixXd ofPairs = posterior.information / m_variance;
    const MatrixXd both = ofPairs + transposeTimes(posterior.pulls, posterior.pulls);
    MatrixXd axes = both;
    if (both.size() > 0) {
      const VectorXd units = both.diagonal().cwiseSqrt().cwiseInverse();
      const Eigensystem whole =
          symmetricEigensystem(units.asDiagonal() * both * units.asDiagonal());
      const MatrixXd whitening =
          units.asDiagonal() * whole.vectors * whole.values.cwiseSqrt().cwiseInverse().asDiagonal();
      const Eigensystem shares = symmetricEigensystem(restricted(ofPairs, whitening));
      axes = times(whitening, shares.vectors);
      m_shares = shares.values.cwiseMax(0).cwiseMin(1);
    }
    m_steps = times(posterior.free, axes);
    m_gradientOfPairs = transposeTimes(axes, posterior.gradient) / m_variance;
    m_gradientOfPriors = -transposeTimes(axes, transposeTimes(posterior.pulls, posterior.gaps));
  }

  /// A step from the mode, and the noise variance that goes with it. With flat priors the first
  /// round is exact; with others a few rounds of Gibbs's sampler forget where they began.
  std::pair<VectorXd, double> draw(RandomNumbers& random) const {
    const auto tail = [&] { return random.uniform() + 0x1p-54; };
    const bool isKnown = m_objective.noiseLevel > 0;
    const int rounds = !isKnown && m_objective.priors.hasSoft() ? 12 : 1;
    double error = m_objective.form.error;
    double variance = m_variance;
    VectorXd place(m_shares.size());
    for (int round = 0; round < rounds; ++round) {
      const double freedom = round == 0 ? m_freedom : m_objective.coordinateCount;
      variance = isKnown ? variance : std::max(error / chiSquareQuantile(tail(), freedom), 1e-200);
      const double trust = m_variance / variance;
      error = m_objective.form.error;
      for (Eigen::Index i = 0; i < place.size(); ++i) {
        const double precision = m_shares[i] * trust + (1 - m_shares[i]);
        place[i] = (trust * m_gradientOfPairs[i] + m_gradientOfPriors[i]) / precision +
                   normalQuantile(tail()) / std::sqrt(precision);
        error += m_variance * place[i] * (m_shares[i] * place[i] - 2 * m_gradientOfPairs[i]);
      }
    }
    return {times(m_steps, place), variance};
  }

private:
  const Objective& m_objective;
  double m_freedom;
  double m_variance;
  MatrixXd m_steps;
  VectorXd m_shares; ///< of the pairs in each coordinate's precision
  VectorXd m_gradientOfPairs;
  VectorXd m_gradientOfPriors;
};

/// The matrix does not say which of its Euler angles the priors hold, so both sets are tried.
Parameters modeOf(const Objective& objective, const Model& model, double radius) {
  const Priors& priors = objective.priors;
  Parameters mode(model, objective.form.map, radius, priors.turning());
  if (model.hasFixedAxis() || priors.turning() != Parameters::Turning::ByAngles) {
    return mode;
  }
  const auto turnedBy = [&](const Vector3& angles) {
    VectorXd step = VectorXd::Zero(mode.count());
    step.segment<3>(3) = angles;
    return mode.movedBy(step);
  };
  const double tilt = mode.angles().x();
  std::vector<Parameters> names{mode, turnedBy({pi - 2 * tilt, pi, pi})};
  for (int i = 0; i < priors.size() && std::cos(tilt) < 1e-6; ++i) {
    // At a right angle the other two turns act as one, which may be shared out in any way.
    const double gap = priors.gapsAt(mode).values[i] / degreesPerRadian;
    const Vector3 idle(0, 1, tilt > 0 ? -1 : 1);
    names.insert(names.end(), {turnedBy(gap * idle), turnedBy(-gap * idle)});
  }
  return *std::min_element(names.begin(), names.end(), [&](const auto& left, const auto& right) {
    return priors.gapsAt(left).values.norm() < priors.gapsAt(right).values.norm();
  });
}

/// Where priors disagree with the pairs, the full Hessian differs from that of Gauss-Newton.
void addSecondOrderTerms(const Objective& objective, const Parameters& mode, Posterior& posterior) {
  if (objective.priors.size() == 0 || posterior.parameterCount() == 0 || posterior.variance == 0) {
    return;
  }
  const MatrixXd secondOrder =
      posterior.variance * secondOrderHessian(objective, mode, posterior.variance);
  const MatrixXd whole = posterior.information + restricted(secondOrder, posterior.free);
  if (inverseCondition(whole) > 1e-12) {
    posterior.information = whole;
  }
}

/// Whether the model, and each quantity with a prior, is linear in the entries of the matrix.
bool isLinear(const Model& model, const std::vector<Prior>& priors) {
  const auto isCoefficient = [&](const Prior& prior) {
    return std::any_of(model.coefficients.begin(), model.coefficients.end(),
                       [&](const Coefficient& entry) { return entry.name == prior.name; });
  };
  return model.family == Family::Translation || model.family == Family::Affine ||
         (model.family == Family::Euclidean && model.dimension == 2 &&
          std::all_of(priors.begin(), priors.end(), isCoefficient));
}

/// The quantities under their names, with angles that do not jump away from those of `mode`.
void addQuantities(const Parameters& drawn, const Parameters& mode, std::vector<double>& row) {
  const Model& model = drawn.model();
  const Description description = describe(model, drawn.map(), drawn.map().sourceOrigin);
  row.assign(description.coefficients.begin(), description.coefficients.end());
  if (!description.rotation) {
    return;
  }
  for (int axis = 0; axis < (model.family == Family::ScaledAxes ? model.dimension : 1); ++axis) {
    row.push_back(drawn.factors().scales[axis]);
  }
  const auto anglesOf = [&](const Parameters& at) {
    return at.turning() == Parameters::Turning::ByAngles ? at.angles() : at.factors().angles(model);
  };
  const auto inOneTurn = [](double radians) { return std::remainder(radians, 2 * pi); };
  const Vector3 centre = anglesOf(mode).unaryExpr(inOneTurn);
  const Vector3 degrees =
      degreesPerRadian * (centre + (anglesOf(drawn) - centre).unaryExpr(inOneTurn));
  if (model.hasFixedAxis()) {
    row.push_back((model.dimension == 2 ? -1 : 1) * degrees[model.fixedAxis()]);
  } else {
    row.insert(row.end(), {description.rotation->degrees, degrees.x(), degrees.y(), degrees.z()});
  }
}

std::vector<std::string> columnNames(const Model& model) {
  std::vector<std::string> names = quantityNames(model);
  const auto firstAngle = [&] { return std::find_if(names.begin(), names.end(), isAngle); };
  if (model.family == Family::Rigid) {
    names.insert(firstAngle(), "Scale");
  }
  if (model.hasFixedAxis()) {
    names.pop_back();
  } else if (model.hasRotation()) {
    names.insert(firstAngle(), "RotationDegrees");
  }
  names.insert(names.end(), {"NoiseLevel", "BayesianRSquared"});
  return names;
}

} // namespace

Draws drawTransformations(Executor& executor, const PosteriorInputs& inputs, std::int64_t count,
                          std::uint64_t seed) {
  if (count < 1 || count > 10'000'000) {
    throw Error("Count is " + std::to_string(count) + ". Set it from 1 to 10 million.");
  }
  const Model& model = *inputs.model;
  const Priors priors(model, inputs.assumptions.priors);
  const Objective objective{inputs.form, priors, inputs.coordinateCount,
                            inputs.assumptions.noiseLevel, 0};
  const double radius = radiusOf(inputs.form);
  const Parameters mode = modeOf(objective, model, radius);
  Posterior posterior(objective, mode, unseenDirections(objective, mode, 2e-7).cols());
  if (!(posterior.variance >= 0)) {
    throw Error("The Fit has no pair to spare, so its noise is unknown and there is nothing to "
                "draw from. Fit more pairs, or set its NoiseLevel.");
  }

  const bool staysInEntries = isLinear(model, inputs.assumptions.priors);
  if (!staysInEntries) {
    addSecondOrderTerms(objective, mode, posterior);
  }
  const Sampler sampler(objective, posterior);
  const Linearised gaps = priors.gapsAt(mode);
  const MatrixXd directions = mode.directions();
  Draws draws{columnNames(model), {}, staysInEntries && inputs.assumptions.noiseRatio == 0};
  draws.values.resize(count, static_cast<Eigen::Index>(draws.names.size()));
  forEachIndex(executor, count, 256, [&](std::size_t index) {
    RandomNumbers random(scramble(scramble(seed) + index));
    std::optional<Parameters> drawn;
    double variance = 0;
    for (int attempt = 0; !drawn && attempt < 100; ++attempt) { // A wild step may miss the locks.
      VectorXd step;
      std::tie(step, variance) = sampler.draw(random);
      Map map = mode.map();
      map.centred += fromEntries(times(directions, step));
      drawn = staysInEntries ? Parameters(model, map, radius, mode.turning())
                             : priors.after(mode, gaps, step);
    }
    std::vector<double> row;
    addQuantities(drawn.value_or(mode), mode, row);
    const double explained = fittedSquares(inputs.form, drawn.value_or(mode).map());
    row.push_back(variance > 1e-200 ? std::sqrt(variance) : 0);
    row.push_back(explained / (explained + inputs.coordinateCount * variance));
    draws.values.row(static_cast<Eigen::Index>(index)) =
        Eigen::Map<const VectorXd>(row.data(), draws.values.cols());
  });
  return draws;
}

} // namespace transformfit
