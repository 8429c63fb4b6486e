#pragma once

#include "core/models/Assumptions.h"
#include "core/models/Parameters.h"

#include <optional>

namespace transformfit {

/// Orthonormal directions among the parameters, ordered so that priors of any strength can stand in
/// one matrix with the data and lose no digits.
struct Directions {
  /// First those that locks fix, then those of the other priors from the tightest, then the rest.
  Eigen::MatrixXd basis;
  int lockCount = 0;  ///< a lock that follows from the others fixes none
  int priorCount = 0; ///< the locks included

  /// The priors of the first directions, as far as they are tight.
  std::vector<int> tight;

  Eigen::MatrixXd unlocked() const { return basis.rightCols(basis.cols() - lockCount); }
};

/// Priors, tied to the quantities of a model.
class Priors {
public:
  /// Throws `Error` for a name that the model lacks, or for a value that makes no sense.
  Priors(const Model& model, std::vector<Prior> given);

  int size() const { return static_cast<int>(m_given.size()); }
  const Prior& operator[](int index) const { return m_given[index]; }
  bool hasSoft() const;
  Parameters::Turning turning() const;

  Priors locks() const;
  Priors without(int index) const;

  /// The priors' residuals, each quantity less its mean, with their Jacobian.
  Linearised gapsAt(const Parameters& parameters) const;

  /// One over each deviation, and 0 for a lock.
  Eigen::VectorXd precisions(const Parameters& parameters, const Linearised& residuals) const;

  Directions directionsAt(const Parameters& parameters, const Linearised& residuals) const;

  /// Moves as little as it takes to meet the locks and to give the tight priors, or all, these
  /// residuals. Nothing if the locks cannot be met.
  std::optional<Parameters> held(Parameters parameters, const Eigen::VectorXd& wanted,
                                 bool holdsAll = false) const;

  /// A step that is projected back onto the locks and the tight priors.
  std::optional<Parameters> after(const Parameters& parameters, const Linearised& residuals,
                                  const Eigen::VectorXd& step) const;

  /// How much a unit step can change each quantity.
  Eigen::VectorXd sizes(const Parameters& parameters, const Linearised& residuals) const;

private:
  const Model* m_model;
  std::vector<Prior> m_given;
  std::vector<int> m_quantities;
};

/// From texts in threes: name, mean and deviation. Blank rows are left out. Throws `Error`.
std::vector<Prior> parsePriors(const std::vector<std::string>& texts);

} // namespace transformfit
