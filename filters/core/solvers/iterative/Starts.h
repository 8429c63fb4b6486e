#pragma once

#include "core/models/Model.h"
#include "core/solvers/iterative/AxisMoments.h"

namespace transformfit {

/// Maps of the model, about the centroids, from which a minimum is likely reached. A projective
/// model gets an affine one.
std::vector<Map> likelyStarts(const Model& model, const AxisMoments& moments, bool allowsMirror);

/// Starts in all orientations, for pairs that leave more than one minimum.
std::vector<Map> spreadStarts(const Model& model, const AxisMoments& moments, bool allowsMirror);

} // namespace transformfit
