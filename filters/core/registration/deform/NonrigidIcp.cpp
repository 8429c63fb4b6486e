#include "core/registration/deform/NonrigidIcp.h"

#include "core/warps/FarthestPoints.h"

namespace transformfit {

NonrigidIcp::NonrigidIcp(Executor& executor, const Surfels& source, const Surfels& target,
                         const RegistrationOptions& options, const Map& euclidean)
    : m_executor(executor), m_options(options),
      m_matches(executor, source, target,
                options.maximumDistance > 0 ? options.maximumDistance : infinity) {
  for (const auto& [from, to] : options.constraints) {
    m_points.push_back(from);
  }
  m_points.insert(m_points.end(), source.points.begin(), source.points.end());
  const Shape shape(source.points);
  m_radius = shape.radius * euclidean.linearPart().col(0).norm();
  Warp prior = splineOf(euclidean, shape);
  if (options.initialWarp) {
    prior = fittedTo(*options.initialWarp, prior);
  }
  m_solver.emplace(executor, m_points, std::move(prior));
}

bool NonrigidIcp::hasMatches() const {
  constexpr std::ptrdiff_t fewest = 12; // as many as an affine map has parameters
  const std::vector<double> distances = m_matches.distances();
  return std::count_if(distances.begin(), distances.end(),
                       [](double value) { return value >= 0; }) >= fewest;
}

/// The map as a spline that does not bend yet. An affine map is one without centres.
Warp NonrigidIcp::splineOf(const Map& euclidean, const Shape& shape) const {
  // With 800, landmarks of bones and faces came out no nearer.
  constexpr std::size_t mostCentres = 500;
  constexpr std::size_t pointsForACentre = 4;
  const int dimension = euclidean.dimension;
  Warp warp;
  warp.affine = euclidean.about(shape.centre, euclidean(shape.centre));
  warp.axes.diagonal().head(dimension) /= shape.radius;
  warp.resetPolynomial();
  if (m_options.bends) {
    std::vector<Vector3> units;
    for (const Vector3& point : m_points) {
      units.emplace_back(warp.axes * (point - shape.centre));
    }
    const std::size_t forced = m_options.constraints.size();
    warp.centres =
        FarthestPoints(units, forced + std::min(mostCentres, units.size() / pointsForACentre),
                       forced)
            .points;
    warp.coefficients.setZero(warp.centres.rows(), 3);
    warp.weights.setOnes(warp.centres.rows());
    warp.smoothing = 1; // It has no uncertainty, to which alone these two matter.
  }
  return warp;
}

Warp NonrigidIcp::fittedTo(const Motion& initial, const Warp& start) const {
  constexpr Penalties nearlyNone{1e-8, 1e-10};
  const double weight = 1 / static_cast<double>(m_points.size());
  std::vector<PointEquations> all(m_points.size());
  forEachIndex(m_executor, all.size(), tileCapacity, [&](std::size_t i) {
    Vector3 offset = initial(m_points[i]) - start.affine(m_points[i]);
    offset.z() = start.dimension() == 2 ? 0 : offset.z();
    if (offset.allFinite()) {
      all[i] = {weight * Matrix3::Identity(), weight * offset};
    }
  });
  SplineSolver solver(m_executor, m_points, start);
  solver.prepare(all, nearlyNone);
  solver.step(all, 3);
  return solver.warp();
}

std::vector<PointEquations> NonrigidIcp::equations() const {
  constexpr double constraintWeight = 1e4; // All matches together have about 1.
  const Motion present = motion();
  std::vector<PointEquations> all;
  all.reserve(m_points.size());
  for (const auto& [from, to] : m_options.constraints) {
    all.push_back(
        {constraintWeight * Matrix3::Identity(), constraintWeight * (to - present(from))});
  }
  const std::vector<PointEquations> ofMatches = m_matches.equations();
  all.insert(all.end(), ofMatches.begin(), ofMatches.end());
  return all;
}

bool NonrigidIcp::run(const Stage& stage) {
  // The matches change with every step, so a spline's need not be solved to the end.
  const int gradientSteps = m_options.bends ? 4 : 20;
  for (int iteration = 0; iteration < stage.iterationLimit; ++iteration) {
    ++m_iterations;
    const std::vector<PointEquations> all = equations();
    if (iteration == 0 || !m_options.bends) {
      m_solver->prepare(all, stage.penalties);
    }
    const double movement = m_solver->step(all, gradientSteps);
    rematch(stage.kernelScale);
    if (movement < std::max(stage.tolerance * m_radius, stage.shareOfNoise * m_matches.noise())) {
      return true;
    }
  }
  return false;
}

} // namespace transformfit
