#include "core/solvers/ClosedForm.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Text.h"
#include "core/solvers/Layout.h"

#include <Eigen/Cholesky>

namespace transformfit {
namespace {

/// With scale s, SSE = trace(target scatter) - 2 s gain + s^2 trace(source scatter), where
/// gain = trace(rotation' cross). So the best rotation is the same for every positive scale.
struct Turn {
  Matrix3 rotation = Matrix3::Identity();
  double gain = 0;
  double mirrorGain = 0;
  bool isUnique = true;
};

/// Umeyama (1991).
Turn turnFreely(const Moments& moments) {
  const BestRotation best = bestRotation(moments.cross);
  const Vector3& values = best.signedValues;
  return {best.rotation, values.sum(), values[0] + values[1] - values[2],
          values[1] + values[2] > 1e-6 * values[1] + 1e-14 * values[0]};
}

Turn turnAbout(int axis, const Moments& moments) {
  const int u = (axis + 1) % 3;
  const int v = (axis + 2) % 3;
  const Matrix3& cross = moments.cross;
  const double cosine = cross(u, u) + cross(v, v);
  const double sine = cross(v, u) - cross(u, v);
  const double inPlane = std::hypot(cosine, sine);
  const double inPlaneMirrored = std::hypot(cross(u, u) - cross(v, v), cross(v, u) + cross(u, v));
  const auto width = [&](const Spread& spread) {
    return std::sqrt(std::max(0.0, spread.scatter(u, u) + spread.scatter(v, v)));
  };

  Turn turn;
  // The axis coordinate does not turn, but it is scaled, so it counts towards the gain.
  turn.gain = inPlane + cross(axis, axis);
  turn.mirrorGain = std::max(inPlaneMirrored + cross(axis, axis), inPlane - cross(axis, axis));
  turn.isUnique = inPlane > 1e-7 * width(moments.source) * width(moments.target);
  if (inPlane > 0) {
    turn.rotation(u, u) = turn.rotation(v, v) = cosine / inPlane;
    turn.rotation(v, u) = sine / inPlane;
    turn.rotation(u, v) = -sine / inPlane;
  }
  return turn;
}

Turn bestTurn(const Model& model, const Moments& moments) {
  return model.hasFixedAxis() ? turnAbout(model.fixedAxis(), moments) : turnFreely(moments);
}

double scaleFor(const Model& model, const Moments& moments, double gain) {
  return model.family == Family::Rigid ? 1 : std::max(0.0, gain) / moments.source.scatter.trace();
}

double squaredErrorFor(const Model& model, const Moments& moments, double gain) {
  const double scale = scaleFor(model, moments, gain);
  return std::max(0.0, moments.target.scatter.trace() - 2 * scale * gain +
                           square(scale) * moments.source.scatter.trace());
}

/// Far better, and by more than chance gives a few noisy points that are nearly flat.
bool mirrorFitsFarBetter(const Model& model, const Moments& moments, const Turn& turn) {
  const double proper = squaredErrorFor(model, moments, turn.gain);
  const double mirrored = squaredErrorFor(model, moments, turn.mirrorGain);
  const double noise =
      1e-12 * moments.target.scatter.trace() + 16 * moments.weight * square(roundingNoise(moments));
  const double evidence = model.degreesOfFreedom(moments.count) * std::log(proper / mirrored);
  return proper - mirrored > noise &&
         (mirrored < 0.1 * proper || (mirrored < 0.7 * proper && evidence > 12));
}

/// `ofModel` is the model's own best turn.
std::optional<BetterMirror> betterMirrorFor(const Model& model, const Moments& moments,
                                            const Turn& ofModel) {
  // A mirror image of another size shows only once the scale is free.
  for (const Model* judge : {&model, &findModel(model.dimension, Family::Euclidean, model.axis),
                             &findModel(model.dimension, Family::Euclidean)}) {
    const Turn turn =
        judge->hasFixedAxis() == model.hasFixedAxis() ? ofModel : bestTurn(*judge, moments);
    if (judge->hasRotation() && mirrorFitsFarBetter(*judge, moments, turn)) {
      const double rmse =
          std::sqrt(squaredErrorFor(*judge, moments, turn.mirrorGain) / moments.weight);
      return BetterMirror{
          judge, rmse,
          "The Target looks mirrored: a mirror fits far better (RMSE " + formatNumber(rmse, 3) +
              "), and " + model.name +
              " never mirrors by itself. Reflect one input, or set Transformation to Affine. "
              "FitTransformation also has AllowMirror."};
    }
  }
  return std::nullopt;
}

Matrix3 linearPart(const Model& model, const Moments& moments) {
  if (model.family == Family::Translation) {
    return Matrix3::Identity();
  }
  if (model.hasRotation()) {
    const Turn turn = bestTurn(model, moments);
    return scaleFor(model, moments, turn.gain) * turn.rotation;
  }
  Matrix3 scatter = moments.source.scatter;
  if (model.dimension == 2) {
    scatter(2, 2) = scatter(0, 0);
  }
  return scatter.ldlt().solve(moments.cross.transpose()).transpose();
}

} // namespace

Map solveClosedForm(const Model& model, const Moments& moments) {
  Matrix3 block = linearPart(model, moments);
  if (model.dimension == 2) {
    block(2, 2) = 1;
  }
  Map map{model.dimension, moments.source.origin, moments.target.origin, Matrix4::Identity()};
  map.centred.topLeftCorner<3, 3>() = block;
  map.centred.topRightCorner<3, 1>() = moments.target.offset - block * moments.source.offset;
  return map;
}

Map solveMirrored(const Model& model, Moments moments, int mirrorAxis) {
  moments.cross.col(mirrorAxis) *= -1;
  moments.source.offset[mirrorAxis] *= -1;
  Map map = solveClosedForm(model, moments);
  map.centred.col(mirrorAxis) *= -1;
  return map;
}

bool mirrorFitsBetter(const Model& model, const Moments& moments) {
  const Turn turn = bestTurn(model, moments);
  return turn.mirrorGain - turn.gain > 1e-13 * std::abs(turn.gain);
}

void checkRotation(const Model& model, const Moments& moments, Warnings& warnings) {
  const Turn turn = bestTurn(model, moments);
  const bool isMirrored = mirrorFitsFarBetter(model, moments, turn);
  const double greatestGain =
      std::sqrt(moments.source.scatter.trace()) * std::sqrt(moments.target.scatter.trace());
  if (model.family == Family::Euclidean && turn.gain <= 1e-7 * greatestGain) {
    throw Error(std::string("The best scale is 0, which would shrink the Input to a point. ") +
                (isMirrored ? "The Target is a mirror image of the Input: reflect one of them, or "
                              "set Transformation to Affine."
                            : "Check that the points are paired correctly, or set Transformation "
                              "to Affine."));
  }
  const int acrossAxis = model.hasFixedAxis() ? model.fixedAxis() : -1;
  const int targetRank = Layout::of(moments.target, moments.weight, acrossAxis).rank;
  if (!turn.isUnique || targetRank < (model.hasFixedAxis() ? 1 : 2)) {
    warnings.emplace_back("The rotation is not unique: other rotations fit these pairs equally "
                          "well. Check the pairing, or add Target points that break the symmetry.");
  }
  if (const std::optional<BetterMirror> mirror = betterMirrorFor(model, moments, turn)) {
    warnings.push_back(mirror->warning);
  }
}

std::optional<BetterMirror> findBetterMirror(const Model& model, const Moments& moments) {
  return betterMirrorFor(model, moments, bestTurn(model, moments));
}

void warnIfMirrorFitsBetter(const Model& model, const Moments& moments, Warnings& warnings) {
  if (const std::optional<BetterMirror> mirror = findBetterMirror(model, moments)) {
    warnings.push_back(mirror->warning);
  }
}

} // namespace transformfit
