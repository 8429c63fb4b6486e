#include "core/solvers/iterative/Priors.h"

#include "core/base/Error.h"
#include "core/base/Products.h"
#include "core/base/Text.h"

#include <algorithm>

namespace transformfit {
namespace {

/// A prior whose gradient is this close to those of the others adds no direction.
constexpr double dependence = 1e-9;

/// A prior is tight if it allows less than this step, over which its curvature starts to matter.
constexpr double tightStep = 1e-2;

bool isLock(const Prior& prior) {
  return prior.deviation == 0;
}

void checkValues(const Prior& prior) {
  constexpr double largest = 1e100;
  if (!(std::abs(prior.mean) < largest && prior.deviation >= 0 && prior.deviation < largest)) {
    throw Error("The prior on " + prior.name + " has a mean of " + formatNumber(prior.mean) +
                " and a deviation of " + formatNumber(prior.deviation) +
                ". In Priors, give a finite mean and a finite deviation of 0 or more.");
  }
  if (startsWith(prior.name, "Scale") && prior.mean <= 0) {
    throw Error(
        "The prior on " + prior.name + " has a mean of " + formatNumber(prior.mean) +
        ", but a scale is positive. Change it in Priors; for a mirror, turn AllowMirror on.");
  }
}

} // namespace

Priors::Priors(const Model& model, std::vector<Prior> given)
    : m_model(&model), m_given(std::move(given)) {
  const std::vector<std::string> names = quantityNames(model);
  for (const Prior& prior : m_given) {
    const auto found = std::find(names.begin(), names.end(), prior.name);
    if (found == names.end()) {
      throw Error("Priors names " + inQuotes(prior.name) + ", which a " + model.name +
                  " fit does not have. Choose among " + joined(names, ", ") +
                  ", or change the Transformation.");
    }
    const auto quantity = static_cast<int>(found - names.begin());
    if (std::count(m_quantities.begin(), m_quantities.end(), quantity) > 0) {
      throw Error("Priors names " + prior.name + " twice. Keep one of the rows.");
    }
    checkValues(prior);
    m_quantities.push_back(quantity);
  }
}

bool Priors::hasSoft() const {
  return !std::all_of(m_given.begin(), m_given.end(), isLock);
}

Parameters::Turning Priors::turning() const {
  const bool namesAngle = std::any_of(m_given.begin(), m_given.end(),
                                      [](const Prior& prior) { return isAngle(prior.name); });
  return namesAngle ? Parameters::Turning::ByAngles : Parameters::Turning::Locally;
}

Priors Priors::locks() const {
  std::vector<Prior> kept;
  std::copy_if(m_given.begin(), m_given.end(), std::back_inserter(kept), isLock);
  return {*m_model, kept};
}

Priors Priors::without(int index) const {
  std::vector<Prior> kept = m_given;
  kept.erase(kept.begin() + index);
  return {*m_model, kept};
}

Linearised Priors::gapsAt(const Parameters& parameters) const {
  Linearised residuals{Eigen::VectorXd(size()), Eigen::MatrixXd(size(), parameters.count())};
  const Linearised all = size() > 0 ? parameters.quantities() : Linearised();
  for (int i = 0; i < size(); ++i) {
    const double gap = all.values[m_quantities[i]] - m_given[i].mean;
    residuals.values[i] = isAngle(m_given[i].name) ? std::remainder(gap, 360.0) : gap;
    residuals.slopes.row(i) = all.slopes.row(m_quantities[i]);
  }
  return residuals;
}

Eigen::VectorXd Priors::sizes(const Parameters& parameters, const Linearised& residuals) const {
  Eigen::VectorXd result(size());
  const Eigen::VectorXd units = size() > 0 ? parameters.quantityUnits() : Eigen::VectorXd();
  for (int i = 0; i < size(); ++i) {
    result[i] = std::max(units[m_quantities[i]], residuals.slopes.row(i).norm());
  }
  return result;
}

Eigen::VectorXd Priors::precisions(const Parameters& parameters,
                                   const Linearised& residuals) const {
  Eigen::VectorXd result = sizes(parameters, residuals);
  for (int i = 0; i < size(); ++i) {
    // A tighter prior would measure nothing but the rounding of its quantity.
    const double least = 1e-13 * (result[i] + std::abs(m_given[i].mean));
    result[i] = isLock(m_given[i]) ? 0 : 1 / std::max(m_given[i].deviation, least);
  }
  return result;
}

Directions Priors::directionsAt(const Parameters& parameters, const Linearised& residuals) const {
  const int count = parameters.count();
  Directions directions{Eigen::MatrixXd::Identity(count, count), 0, 0, {}};
  if (size() == 0) {
    return directions;
  }
  // Gram-Schmidt with pivoting, on the rows of the Jacobian and then on unit vectors.
  const Eigen::VectorXd references = sizes(parameters, residuals);
  Eigen::MatrixXd rest(size() + count, count);
  rest << residuals.slopes, directions.basis;
  const auto urgencyOf = [&](int row) -> std::pair<int, double> {
    const double length = rest.row(row).norm();
    if (row >= size()) {
      return {1, length};
    }
    if (!(length > dependence * references[row])) {
      return {0, 0};
    }
    return isLock(m_given[row]) ? std::pair(3, length / references[row])
                                : std::pair(2, length / m_given[row].deviation);
  };
  for (int taken = 0; taken < count; ++taken) {
    int best = 0;
    for (int row = 1; row < rest.rows(); ++row) {
      best = urgencyOf(row) > urgencyOf(best) ? row : best;
    }
    const auto [kind, strength] = urgencyOf(best);
    directions.lockCount += kind == 3 ? 1 : 0;
    directions.priorCount += kind >= 2 ? 1 : 0;
    if (kind == 3 || (kind == 2 && strength * tightStep > 1)) {
      directions.tight.push_back(best);
    }
    Eigen::VectorXd direction = rest.row(best);
    for (int earlier = 0; earlier < taken; ++earlier) { // Once more, for what rounding has left.
      direction -= directions.basis.col(earlier).dot(direction) * directions.basis.col(earlier);
    }
    direction.normalize();
    directions.basis.col(taken) = direction;
    for (int row = 0; row < rest.rows(); ++row) {
      rest.row(row) -= rest.row(row).dot(direction) * direction.transpose();
    }
  }
  return directions;
}

std::optional<Parameters> Priors::held(Parameters parameters, const Eigen::VectorXd& wanted,
                                       bool holdsAll) const {
  if (size() == 0) {
    return parameters.settled();
  }
  constexpr int stepLimit = 100;
  Priors strict = *this;
  for (Prior& prior : strict.m_given) {
    prior.deviation *= holdsAll ? 1e-30 : 1;
  }
  double lastLength = infinity;
  for (int round = 0; round < stepLimit; ++round) {
    parameters = parameters.settled();
    const Linearised residuals = gapsAt(parameters);
    const Directions directions = strict.directionsAt(parameters, residuals);
    Eigen::VectorXd step = Eigen::VectorXd::Zero(parameters.count());
    Eigen::Index column = 0;
    for (const int i : directions.tight) { // No direction changes the priors before it.
      const Eigen::VectorXd direction = directions.basis.col(column++);
      const double miss = (isLock(m_given[i]) ? 0 : wanted[i]) - residuals.values[i];
      step += direction *
              ((miss - residuals.slopes.row(i).dot(step)) / residuals.slopes.row(i).dot(direction));
    }
    const double length = step.norm();
    if (!(length > 0) || (length < 1e-9 && length > 0.9 * lastLength)) {
      break;
    }
    parameters = parameters.movedBy(parameters.limited(step));
    if (length < 1e-14) {
      break;
    }
    lastLength = length;
  }
  const Linearised residuals = gapsAt(parameters);
  const Eigen::VectorXd references = sizes(parameters, residuals);
  for (int i = 0; i < size(); ++i) {
    const double slack = 1e-11 * (references[i] + std::abs(m_given[i].mean));
    if (!(std::abs(residuals.values[i]) < (isLock(m_given[i]) ? slack : infinity))) {
      return std::nullopt;
    }
  }
  return parameters.settled();
}

std::optional<Parameters> Priors::after(const Parameters& parameters, const Linearised& residuals,
                                        const Eigen::VectorXd& step) const {
  return held(parameters.movedBy(step), residuals.values + times(residuals.slopes, step));
}

std::vector<Prior> parsePriors(const std::vector<std::string>& texts) {
  if (texts.size() % 3 != 0) {
    throw Error("Priors has " + counted(static_cast<std::int64_t>(texts.size()), "value") +
                ". Give three for each row: a name, a mean and a standard deviation.");
  }
  std::vector<Prior> priors;
  for (std::size_t first = 0; first < texts.size(); first += 3) {
    if (trimmed(texts[first] + texts[first + 1] + texts[first + 2]).empty()) {
      continue;
    }
    const auto numberAt = [&](std::size_t column, const std::string& role) {
      const std::optional<double> number = parseDouble(trimmed(texts[first + column]));
      if (!number) {
        throw Error("Row " + std::to_string(first / 3 + 1) + " of Priors, " +
                    inQuotes(texts[first]) + ", has " + inQuotes(texts[first + column]) +
                    " as its " + role + ". Give a number, with a decimal point.");
      }
      return *number;
    };
    priors.push_back(
        {std::string(trimmed(texts[first])), numberAt(1, "mean"), numberAt(2, "deviation")});
  }
  return priors;
}

} // namespace transformfit
