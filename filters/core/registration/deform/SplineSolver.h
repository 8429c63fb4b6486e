#pragma once

#include "core/registration/deform/Correspondences.h"
#include "core/warps/SplineSystem.h"

namespace transformfit {

/// The weights of a warp's two penalties beside a mean squared distance.
struct Penalties {
  double bending = 0;
  double strain = 0; ///< of the affine part, which no bending energy holds
};

/// Fits a spline with fixed centres, or without any an affine map, to the equations of fixed
/// points. These couple the three axes, so it uses conjugate gradients, and the equations of one
/// axis as their preconditioner.
class SplineSolver {
public:
  /// The penalties are on the change from `prior`. `points` must outlive it.
  SplineSolver(Executor& executor, const Cloud& points, Warp prior);

  const Warp& warp() const { return m_warp; }

  /// Must precede `step`, and again whenever the penalties or the weights have changed much.
  void prepare(const std::vector<PointEquations>& equations, const Penalties& penalties);

  /// Moves towards the optimum. Returns the RMS by which the points move.
  double step(const std::vector<PointEquations>& equations, int iterationLimit);

  /// Of the change from the prior, in the units of `Penalties`.
  double bendingEnergy() const;

  /// To go back to an earlier result.
  const Eigen::MatrixXd& unknowns() const { return m_unknowns; }
  void setUnknowns(const Eigen::MatrixXd& unknowns);

private:
  // Unknowns have a row for each monomial, and then those that bend.
  Warp withUnknowns(const Eigen::MatrixXd& unknowns) const;
  Eigen::MatrixXd byUnknowns(const Eigen::MatrixXd& byBasis) const;
  Triples valuesOf(const Eigen::MatrixXd& unknowns) const;
  Eigen::MatrixXd transposedTimes(const Triples& values) const;

  Executor& m_executor;
  const Cloud& m_points;
  Warp m_prior;
  Warp m_warp;
  Triples m_units;
  std::optional<SplineSystem> m_system;
  Eigen::MatrixXd m_unknowns;
  Eigen::MatrixXd m_penalty;
  Eigen::MatrixXd m_factor; ///< Cholesky's, of the preconditioner
};

} // namespace transformfit
