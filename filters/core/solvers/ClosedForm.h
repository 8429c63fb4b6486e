#pragma once

#include "core/base/Error.h"
#include "core/models/Map.h"
#include "core/models/Model.h"
#include "core/sums/Moments.h"

#include <optional>

namespace transformfit {

/// The least-squares map of any model but a projective one, for which it gives the affine map.
/// It checks nothing, so that loops over many fits can afford it.
Map solveClosedForm(const Model& model, const Moments& moments);

/// The same for a model with a rotation, after source coordinate `mirrorAxis` is negated.
Map solveMirrored(const Model& model, Moments moments, int mirrorAxis);

/// Whether a mirror lowers the error of a rigid or Euclidean model by more than rounding.
bool mirrorFitsBetter(const Model& model, const Moments& moments);

/// For rigid and Euclidean models: throws `Error` if the best scale is 0, and warns if the rotation
/// is not unique or a mirror fits far better.
void checkRotation(const Model& model, const Moments& moments, Warnings& warnings);

struct BetterMirror {
  const Model* model; ///< under which it shows
  double rmse;
  std::string warning;
};

// For models that cannot mirror.
std::optional<BetterMirror> findBetterMirror(const Model& model, const Moments& moments);
void warnIfMirrorFitsBetter(const Model& model, const Moments& moments, Warnings& warnings);

} // namespace transformfit
