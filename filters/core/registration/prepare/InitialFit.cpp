#include "core/registration/prepare/InitialFit.h"

#include "core/models/Factors.h"
#include "core/solvers/ClosedForm.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

constexpr double scaleSlack = 0.05;
constexpr double shapeSlack = 0.2; // of the cloud's radius: a tilt of about 14 degrees

double misfit(const Map& map, const Map& other, const Cloud& sample, const Moments& moments) {
  double squares = 0;
  for (const Vector3& point : sample) {
    squares += (map(point) - other(point)).squaredNorm();
  }
  return std::sqrt(squares / moments.target.scatter.trace());
}

/// Of the sample with its image under the initial fit.
Moments checkedMoments(const Motion& initial, int dimension, const Cloud& sample) {
  const Map& map = initial.map();
  if (map.dimension > dimension) {
    throw Error("The InitialFit is 3D but Dimension is 2D. Use a 2D fit, or set Dimension to 3D.");
  }
  if (map.dimension < dimension && map.hasPerspective()) {
    throw Error("A 2D projective InitialFit cannot start a 3D registration. Set Dimension to 2D, "
                "or use an Affine or simpler fit.");
  }
  Moments moments;
  for (const Vector3& point : sample) {
    moments += Moments::ofPair(point, initial(point), 1);
  }
  if (!map.isInvertible() || !moments.cross.allFinite()) {
    throw Error("The InitialFit flattens the Input or sends points to infinity. Use a Rigid or "
                "Euclidean fit.");
  }
  return moments;
}

} // namespace

Map euclideanPartOf(const Motion& motion, int dimension, const Cloud& sample) {
  constexpr std::size_t mostPoints = 1000;
  const Moments moments = checkedMoments(
      motion, dimension,
      {sample.begin(),
       sample.begin() + static_cast<std::ptrdiff_t>(std::min(mostPoints, sample.size()))});
  const Model& model = findModel(dimension, Family::Euclidean);
  return motion.map().jacobian(sample.front()).determinant() < 0 ? solveMirrored(model, moments, 0)
                                                                 : solveClosedForm(model, moments);
}

InitialPlacement startFrom(const Map& initialFit, const Model& model, const Cloud& sample,
                           Warnings& warnings) {
  const Moments moments = checkedMoments(initialFit, model.dimension, sample);
  const Map nearest = solveClosedForm(model, moments);
  const double growth = std::sqrt(moments.target.scatter.trace() / moments.source.scatter.trace());
  const bool scaleFits = model.family == Family::Euclidean || std::abs(growth - 1) <= scaleSlack;
  if (scaleFits && misfit(nearest, initialFit, sample, moments) <= shapeSlack) {
    return {nearest, &model};
  }

  InitialPlacement start{initialFit, &findModel(model.dimension, Family::Projective)};
  start.map.dimension = model.dimension;
  if (!initialFit.hasPerspective()) {
    // The simplest model that holds both the initial fit and whatever the search adds.
    const auto holds = [&](const Model& wider) {
      return wider.contains(model) &&
             (wider.family == Family::Affine ||
              solveClosedForm(wider, moments).linearPart().isApprox(initialFit.linearPart(), 1e-6));
    };
    start.wholeModel = &*std::find_if(allModels().begin(), allModels().end(), holds);
  }
  warnings.push_back("The InitialFit is far from any " + model.name +
                     " transformation, so it was kept as it is and the whole matrix is " +
                     start.wholeModel->name + ". If that is not intended, fit the landmarks with " +
                     "the same Transformation and RotationAxis.");
  return start;
}

InitialPlacement startFrom(const std::optional<Map>& initialFit, double knownScale,
                           bool allowsMirror, const Model& model, const Cloud& sample,
                           Warnings& warnings) {
  const int dimension = model.dimension;
  InitialPlacement start{scalingAbout(Vector3::Zero(), Vector3::Constant(knownScale), dimension),
                         &model};
  if (initialFit) {
    const Matrix3 jacobian = initialFit->jacobian(sample.front());
    const double growth = std::pow(std::abs(jacobian.determinant()), 1.0 / initialFit->dimension);
    const bool hasScale = std::abs(std::log(growth / knownScale)) < std::abs(std::log(growth));
    const Map whole = hasScale || knownScale == 1 ? *initialFit : initialFit->after(start.map);
    if (allowsMirror && model.hasRotation() && jacobian.determinant() < 0) {
      const int axis = Factors::of(model, jacobian).mirrorAxis;
      start.map = mirrorAbout(Vector3::Zero(), axis, dimension).after(start.map);
    }
    if (start.map.centred.isIdentity(0)) {
      return startFrom(whole, model, sample, warnings);
    }
    Cloud prepared(sample.size());
    std::transform(sample.begin(), sample.end(), prepared.begin(), start.map);
    const InitialPlacement rest =
        startFrom(whole.after(start.map.inverse()), model, prepared, warnings);
    start = {rest.map.after(start.map), rest.wholeModel};
  }
  if (knownScale != 1 && start.wholeModel->family < Family::Euclidean) {
    start.wholeModel = &findModel(dimension, Family::Euclidean, start.wholeModel->axis);
  }
  return start;
}

Map scalingAbout(const Vector3& centre, const Vector3& factors, int dimension) {
  Map map{dimension, centre, centre};
  map.centred.diagonal().head(dimension) = factors.head(dimension);
  return map;
}

Map mirrorAbout(const Vector3& centre, int axis, int dimension) {
  return scalingAbout(centre, Vector3::Ones() - 2 * Vector3::Unit(axis), dimension);
}

} // namespace transformfit
