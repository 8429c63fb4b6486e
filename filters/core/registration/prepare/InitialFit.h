#pragma once

#include "core/apply/Motion.h"
#include "core/base/Error.h"
#include "core/models/Model.h"
#include "core/surface/Clouds.h"

#include <optional>

namespace transformfit {

/// The map that is applied before the search, and the model of the whole result.
struct InitialPlacement {
  Map map;
  const Model* wholeModel = nullptr;
};

/// A fit that is nearly a map of the model, as a noisy landmark fit is, is replaced by the nearest
/// one, so that the result obeys the model exactly. Any other, such as a change of units, is kept
/// with a warning.
InitialPlacement startFrom(const Map& initialFit, const Model& model, const Cloud& sample,
                           Warnings& warnings);

/// The same for an Input that is first multiplied by `knownScale`, with or without a fit. A fit
/// that has about that scale already does not get it again, and one that mirrors may go on doing so
/// if that is allowed.
InitialPlacement startFrom(const std::optional<Map>& initialFit, double knownScale,
                           bool allowsMirror, const Model& model, const Cloud& sample,
                           Warnings& warnings);

/// The Euclidean map that comes nearest to a motion on these points, with its mirror if it has one.
/// Throws `Error` if the motion cannot start a registration in this dimension.
Map euclideanPartOf(const Motion& motion, int dimension, const Cloud& sample);

/// Multiplies each coordinate's distance from `centre` by its factor.
Map scalingAbout(const Vector3& centre, const Vector3& factors, int dimension);

/// Negates one coordinate about `centre`.
Map mirrorAbout(const Vector3& centre, int axis, int dimension);

} // namespace transformfit
