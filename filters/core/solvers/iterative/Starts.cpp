#include "core/solvers/iterative/Starts.h"

#include "core/base/LinearAlgebra.h"
#include "core/models/Angles.h"
#include "core/models/Factors.h"

namespace transformfit {
namespace {

Map aboutCentroids(const AxisMoments& moments, Matrix3 linearPart) {
  if (moments.dimension == 2) {
    linearPart(2, 2) = 1;
  }
  Map map{moments.dimension, moments.pairs.source.origin, moments.pairs.target.origin};
  map.centred.topLeftCorner<3, 3>() = linearPart;
  for (int axis = 0; axis < moments.dimension; ++axis) {
    if (const Moments& own = moments.axes.at(axis); own.count > 0) {
      map.centred(axis, 3) = linearPart.row(axis).dot(map.sourceOrigin - own.source.origin);
    }
  }
  return map;
}

/// Calls `rotationsFor(mirror)` for each mirror that is allowed, none first.
template <typename RotationsFor>
std::vector<Map> startsWith(const Model& model, const AxisMoments& moments, bool allowsMirror,
                            const RotationsFor& rotationsFor) {
  const double ratio =
      std::sqrt(moments.pairs.target.scatter.trace() / moments.pairs.source.scatter.trace());
  Factors factors;
  if (model.family != Family::Rigid && ratio > 0 && ratio < infinity) {
    factors.scales.head(model.dimension).setConstant(ratio);
  }
  std::vector<int> mirrors = allowsMirror ? mirrorAxesOf(model) : std::vector<int>();
  mirrors.insert(mirrors.begin(), noMirror);
  std::vector<Map> starts;
  for (const int mirrorAxis : mirrors) {
    factors.mirrorAxis = mirrorAxis;
    const Matrix3 mirror = Factors{Matrix3::Identity(), Vector3::Ones(), mirrorAxis}.product();
    for (const Matrix3& rotation : rotationsFor(mirror)) {
      factors.rotation = rotation;
      starts.push_back(aboutCentroids(moments, factors.product()));
    }
  }
  return starts;
}

Matrix3 nearestRotation(const Model& model, const Matrix3& matrix) {
  if (!model.hasFixedAxis()) {
    return bestRotation(matrix).rotation;
  }
  return turnAboutAxis(model.fixedAxis(), angleAbout(model.fixedAxis(), matrix));
}

} // namespace

std::vector<Map> likelyStarts(const Model& model, const AxisMoments& moments, bool allowsMirror) {
  if (!model.hasRotation()) {
    const bool isShift = model.family == Family::Translation;
    return {aboutCentroids(moments, isShift ? Matrix3::Identity() : moments.affinePart())};
  }
  return startsWith(model, moments, allowsMirror, [&](const Matrix3& mirror) {
    std::vector<Matrix3> rotations{nearestRotation(model, moments.pairs.cross * mirror)};
    // Unequal scales bias that rotation, so the one in the affine fit is tried too.
    if (model.family == Family::ScaledAxes) {
      rotations.push_back(nearestRotation(model, moments.affinePart() * mirror));
    }
    return rotations;
  });
}

std::vector<Map> spreadStarts(const Model& model, const AxisMoments& moments, bool allowsMirror) {
  if (!model.hasRotation()) {
    return {};
  }
  // Off the axes, where symmetric layouts have saddles and the Euler angles their poles.
  constexpr double aside = 0.1;
  std::vector<Matrix3> rotations;
  for (int quarter = 0; quarter < 4; ++quarter) {
    const double angle = aside + quarter * pi / 2;
    if (model.hasFixedAxis()) {
      rotations.push_back(turnAboutAxis(model.fixedAxis(), angle));
      continue;
    }
    for (int side = 0; side < 6; ++side) { // Each side of a cube on top.
      const double tilt = side < 4 ? aside : (side - 4.5) * (pi - 2 * aside);
      rotations.push_back(rotationFromAngles({tilt, aside + side * pi / 2, angle}));
    }
  }
  return startsWith(model, moments, allowsMirror,
                    [&](const Matrix3& /*mirror*/) { return rotations; });
}

} // namespace transformfit
