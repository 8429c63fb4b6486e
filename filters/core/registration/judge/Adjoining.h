#pragma once

#include "core/registration/prepare/Scene.h"

namespace transformfit {

/// Whether the two, as they are placed, lie on either side of a flat face that they share, as two
/// rooms do. That is no chance, although one would cover far more of the other inside it.
bool adjoin(const Scene& scene);

} // namespace transformfit
