#pragma once

#include "core/models/Description.h"

namespace transformfit {

/// The map as a Helmert operation of PROJ, or nothing unless it is rigid or Euclidean and does not
/// mirror.
std::optional<std::string> projStringOf(const Description& description);

} // namespace transformfit
