#include "core/registration/deform/SplineSolver.h"

#include "core/base/Products.h"
#include "core/warps/BasisSums.h"
#include "core/warps/BlockedAlgebra.h"

#include <utility>

namespace transformfit {
namespace {

using Eigen::MatrixXd;

/// `evaluate(points, count, values)` for tiles of these rows.
template <typename Evaluate>
Triples evaluatedAt(Executor& executor, const Triples& points, std::size_t tileSize,
                    const Evaluate& evaluate) {
  Triples all(points.rows(), 3);
  const auto size = static_cast<std::size_t>(points.rows());
  executor.forEach((size + tileSize - 1) / tileSize, [&](std::size_t tile) {
    const auto first = static_cast<Eigen::Index>(tile * tileSize);
    const std::size_t count = std::min(tileSize, size - tile * tileSize);
    Columns places{};
    Columns values{};
    for (int axis = 0; axis < 3; ++axis) {
      std::copy_n(&points(first, axis), count, places.at(axis).begin());
    }
    evaluate(places, count, values);
    for (int axis = 0; axis < 3; ++axis) {
      std::copy_n(values.at(axis).begin(), count, &all(first, axis));
    }
  });
  return all;
}

double dot(const MatrixXd& left, const MatrixXd& right) {
  return left.cwiseProduct(right).sum();
}

} // namespace

SplineSolver::SplineSolver(Executor& executor, const Cloud& points, Warp prior)
    : m_executor(executor), m_points(points), m_prior(std::move(prior)), m_warp(m_prior),
      m_units(points.size(), 3) {
  for (Eigen::Index i = 0; i < m_units.rows(); ++i) {
    m_units.row(i) = m_prior.axes * (points[i] - m_prior.affine.sourceOrigin);
  }
  if (m_prior.centres.rows() > 0) {
    m_system.emplace(m_prior, Eigen::VectorXd::Ones(m_prior.centres.rows()));
  }
  m_unknowns.setZero(m_prior.polynomial.rows() + (m_system ? m_system->bendCount() : 0), 3);
}

Warp SplineSolver::withUnknowns(const MatrixXd& unknowns) const {
  Warp warp = m_prior;
  warp.polynomial = unknowns.topRows(warp.polynomial.rows());
  if (m_system) {
    warp.coefficients = m_system->coefficientsOf(unknowns.bottomRows(m_system->bendCount()));
  }
  return warp;
}

/// From derivatives by the monomials and the kernels.
MatrixXd SplineSolver::byUnknowns(const MatrixXd& byBasis) const {
  MatrixXd result = byBasis.topRows(m_unknowns.rows());
  if (m_system) {
    result.bottomRows(m_system->bendCount()) =
        m_system->rotated(byBasis.bottomRows(m_prior.centres.rows()))
            .bottomRows(m_system->bendCount());
  }
  return result;
}

Triples SplineSolver::valuesOf(const MatrixXd& unknowns) const {
  const Warp warp = withUnknowns(unknowns);
  return evaluatedAt(m_executor, m_units, tileCapacity,
                     [&](const Columns& units, std::size_t count, Columns& values) {
                       warp.evaluate(units, count, values);
                     });
}

MatrixXd SplineSolver::transposedTimes(const Triples& values) const {
  constexpr std::size_t centresInATask = 64;
  const int dimension = m_prior.dimension();
  MatrixXd sums(m_prior.polynomial.rows() + m_prior.centres.rows(), 3);
  sums.row(0) = values.colwise().sum();
  sums.middleRows(1, dimension) = (m_units.transpose().lazyProduct(values)).topRows(dimension);
  // The kernel is symmetric, so the points can stand for its centres.
  sums.bottomRows(m_prior.centres.rows()) =
      evaluatedAt(m_executor, m_prior.centres, centresInATask,
                  [&](const Columns& centres, std::size_t count, Columns& atCentres) {
                    addKernels(dimension, m_units, values, centres, count, atCentres);
                  });
  return byUnknowns(sums);
}

void SplineSolver::prepare(const std::vector<PointEquations>& equations,
                           const Penalties& penalties) {
  const int dimension = m_prior.dimension();
  const Eigen::Index size = m_unknowns.rows();
  m_penalty.setZero(size, size);
  m_penalty.diagonal().segment(1, dimension).setConstant(penalties.strain);
  if (m_system) {
    m_penalty.bottomRightCorner(m_system->bendCount(), m_system->bendCount()) =
        penalties.bending * m_system->bending();
  }
  const auto readWeights = [&](std::size_t first, std::size_t count, double* weights) {
    for (std::size_t i = 0; i < count; ++i) {
      weights[i] = equations[first + i].metric.trace() / 3;
    }
  };
  const PointView points(m_points);
  const Eigen::Index basisSize = m_prior.polynomial.rows() + m_prior.centres.rows();
  const MatrixXd products =
      sumBasisProducts(
          {{{points, points, readWeights, nullptr, nullptr, {}}}, dimension, &m_executor, {}},
          m_prior, 1)
          .topLeftCorner(basisSize, basisSize);
  m_factor = byUnknowns(byUnknowns(products).transpose()) + m_penalty;
  constexpr double rounding = 1e-13;
  m_factor.diagonal().array() += rounding * m_factor.diagonal().maxCoeff();
  if (!factorInPlace(m_executor, m_factor)) {
    m_factor.setIdentity(); // The steps are slower without a preconditioner, but still right.
  }
}

double SplineSolver::step(const std::vector<PointEquations>& equations, int iterationLimit) {
  constexpr double tolerance = 1e-6; // of the first squared residual
  const auto preconditioned = [&](MatrixXd residual) {
    m_factor.triangularView<Eigen::Lower>().solveInPlace(residual);
    m_factor.triangularView<Eigen::Lower>().transpose().solveInPlace(residual);
    return residual;
  };
  const auto weighted = [&](Triples values) {
    for (Eigen::Index i = 0; i < values.rows(); ++i) {
      values.row(i) *= equations[i].metric;
    }
    return values;
  };
  Triples negativeGradients(m_units.rows(), 3);
  for (Eigen::Index i = 0; i < negativeGradients.rows(); ++i) {
    negativeGradients.row(i) = equations[i].negativeGradient;
  }

  MatrixXd residual = transposedTimes(negativeGradients) - times(m_penalty, m_unknowns);
  MatrixXd direction = preconditioned(residual);
  double squares = dot(residual, direction);
  const double enough = tolerance * squares;
  Triples moves = Triples::Zero(m_units.rows(), 3);
  for (int iteration = 0; iteration < iterationLimit && squares > enough; ++iteration) {
    const Triples values = valuesOf(direction);
    const MatrixXd response = transposedTimes(weighted(values)) + times(m_penalty, direction);
    const double length = squares / dot(direction, response);
    if (!(length > 0 && length < infinity)) {
      break;
    }
    m_unknowns += length * direction;
    moves += length * values;
    residual -= length * response;
    const MatrixXd next = preconditioned(residual);
    const double before = std::exchange(squares, dot(residual, next));
    direction = next + squares / before * direction;
  }
  setUnknowns(m_unknowns);
  return std::sqrt(moves.squaredNorm() / static_cast<double>(moves.rows()));
}

void SplineSolver::setUnknowns(const MatrixXd& unknowns) {
  m_unknowns = unknowns;
  m_warp = withUnknowns(unknowns);
  m_warp.polynomial += m_prior.polynomial;
  m_warp.coefficients += m_prior.coefficients;
}

double SplineSolver::bendingEnergy() const {
  const MatrixXd bends = m_unknowns.bottomRows(m_system->bendCount());
  return dot(bends, times(m_system->bending(), bends));
}

} // namespace transformfit
