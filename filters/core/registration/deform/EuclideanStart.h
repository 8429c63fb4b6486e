#pragma once

#include "core/registration/search/Variations.h"

// The Euclidean registration that an affine map or a spline starts with.
namespace transformfit {

/// An initial fit that is no Euclidean map becomes the `initialWarp`, which is a start as it is.
RegistrationOptions withBentStartAsWarp(RegistrationOptions options);

/// Rigid, unless a scale fits clearly better. On a plain shape such as a panel, a free scale
/// shrinks the Input, or takes a change of curvature for one of size.
Choice startOfDeformation(const Datasets& datasets, RegistrationOptions options);

} // namespace transformfit
