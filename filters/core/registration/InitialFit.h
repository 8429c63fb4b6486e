#pragma once

#include "core/base/Error.h"
#include "core/models/Model.h"
#include "core/surface/Clouds.h"

namespace transformfit {

/// The map that is applied before the search, and the model of the whole result.
struct Start {
  Map map;
  const Model* wholeModel = nullptr;
};

/// A fit that is nearly a map of the model, as a noisy landmark fit is, is replaced by the nearest
/// one, so that the result obeys the model exactly. Any other, such as a change of units, is kept
/// with a warning.
Start startFrom(const Map& initialFit, const Model& model, const Cloud& sample, Warnings& warnings);

} // namespace transformfit
