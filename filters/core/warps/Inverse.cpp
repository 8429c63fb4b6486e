#include "core/warps/Inverse.h"

#include <Eigen/LU>
#include <numeric>

namespace transformfit {
namespace {

using Indices = std::vector<std::size_t>;

/// Searches that run side by side, so that each round is one call of the vector loops.
class Searches {
public:
  Searches(const Warp& warp, const Columns& goals, Columns& units)
      : m_warp(warp), m_goals(goals), m_units(units),
        m_affine(warp.affine.linearPart() * warp.axes.inverse()),
        m_size(m_affine.leftCols(warp.dimension()).norm()),
        m_rounding(1e-15 * (m_size + warp.coefficients.cwiseAbs().sum())) {
    m_misses.fill(infinity);
  }

  Vector3 affineStart(std::size_t index) const {
    return m_inverse * (pointAt(m_goals, index) - m_warp.affine.centred.col(3).head<3>());
  }

  bool isFound(std::size_t index) const {
    return m_isUnfolded[index] && m_misses[index] <= 100 * roundingAt(index);
  }

  /// There is a start for each index. A result replaces an earlier one that is worse.
  void run(Indices indices, const Columns& starts) {
    constexpr int roundLimit = 80;
    Columns trials = starts;
    std::vector<State> states(indices.size());
    Columns values;
    Jacobians jacobians;
    for (int round = 0; round < roundLimit && !indices.empty(); ++round) {
      m_warp.evaluate(trials, indices.size(), values);
      m_warp.differentiate(trials, indices.size(), jacobians);
      std::size_t kept = 0;
      for (std::size_t i = 0; i < indices.size(); ++i) {
        State state = states[i];
        if (advance(indices[i], pointAt(trials, i), pointAt(values, i), jacobians[i], state)) {
          setPoint(trials, kept, state.at + state.step);
          states[kept] = state;
          indices[kept++] = indices[i];
        }
      }
      indices.resize(kept);
    }
  }

private:
  struct State {
    Vector3 at = Vector3::Zero();
    Vector3 step = Vector3::Zero();
    double miss = infinity;
  };

  double roundingAt(std::size_t index) const {
    const double distance = 1 + pointAt(m_goals, index).norm() / m_size;
    return m_rounding * square(distance);
  }

  /// Returns whether the search goes on.
  bool advance(std::size_t index, const Vector3& trial, const Vector3& value,
               const Matrix3& jacobian, State& state) {
    const Vector3 residual = pointAt(m_goals, index) - value;
    const double miss = residual.norm();
    if (!(miss < state.miss)) {
      state.step /= 2;
      return state.miss > 100 * roundingAt(index) && state.step.norm() > 1e-12;
    }
    state = {trial, jacobian.inverse() * residual, miss};
    const bool isUnfolded = jacobian.determinant() * m_affine.determinant() > 0;
    const bool hasArrived = miss <= roundingAt(index) || state.step.norm() < 1e-12;
    if (miss < m_misses[index] || (hasArrived && isUnfolded)) {
      // The last step needs no check, and takes out what is left.
      setPoint(m_units, index, hasArrived && state.step.norm() < 1e-6 ? trial + state.step : trial);
      m_misses[index] = hasArrived ? 0 : miss;
      m_isUnfolded[index] = isUnfolded;
    }
    state.step /= std::max(1.0, state.step.norm() / (1 + trial.norm()));
    return !hasArrived && state.step.allFinite();
  }

  const Warp& m_warp;
  const Columns& m_goals;
  Columns& m_units;
  Matrix3 m_affine;
  Matrix3 m_inverse = m_affine.inverse();
  double m_size;
  double m_rounding;
  Column m_misses;
  std::array<bool, tileCapacity> m_isUnfolded{};
};

/// Places from which to try again: the centres, or a coarse grid for a polynomial.
std::vector<Vector3> waypointsOf(const Warp& warp) {
  std::vector<Vector3> places;
  const Eigen::Index stride = 1 + warp.centres.rows() / static_cast<Eigen::Index>(tileCapacity + 1);
  for (Eigen::Index j = 0; j < warp.centres.rows() && places.size() < tileCapacity; j += stride) {
    places.emplace_back(warp.centres.row(j));
  }
  for (int i = 0; i < (warp.dimension() == 2 ? 25 : 125) && warp.centres.rows() == 0; ++i) {
    const int layer = warp.dimension() == 2 ? 2 : i / 25;
    const int row = i / 5 % 5;
    places.emplace_back(i % 5 - 2, row - 2, layer - 2);
  }
  return places;
}

} // namespace

void invertWarp(const Warp& warp, const Columns& offsets, std::size_t count, Columns& units,
                Column& found) {
  Searches searches(warp, offsets, units);
  Indices indices(count);
  std::iota(indices.begin(), indices.end(), 0);
  for (const std::size_t i : indices) {
    setPoint(units, i, searches.affineStart(i));
  }
  searches.run(indices, units);

  const auto isSettled = [&](std::size_t i) {
    return searches.isFound(i) || !pointAt(offsets, i).allFinite();
  };
  indices.erase(std::remove_if(indices.begin(), indices.end(), isSettled), indices.end());
  if (!indices.empty()) {
    const std::vector<Vector3> places = waypointsOf(warp);
    Columns starts;
    Columns landings;
    deinterleave(places.front().data(), places.size(), starts);
    warp.evaluate(starts, places.size(), landings);
    for (std::size_t i = 0; i < indices.size(); ++i) {
      const auto distanceTo = [&](std::size_t place) {
        return (pointAt(landings, place) - pointAt(offsets, indices[i])).squaredNorm();
      };
      std::size_t nearest = 0;
      for (std::size_t place = 1; place < places.size(); ++place) {
        nearest = distanceTo(place) < distanceTo(nearest) ? place : nearest;
      }
      setPoint(starts, i, places[nearest]);
    }
    searches.run(indices, starts);
  }
  for (std::size_t i = 0; i < count; ++i) {
    found[i] = searches.isFound(i) ? 1 : 0;
  }
}

} // namespace transformfit
