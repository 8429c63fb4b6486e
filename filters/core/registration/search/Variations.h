#pragma once

#include "core/registration/judge/Doubt.h"
#include "core/registration/search/Attempt.h"

#include <memory>

namespace transformfit {

struct Choice {
  std::unique_ptr<Attempt> attempt; ///< polished
  std::optional<Units> units;       ///< that it has converted
  Alternatives alternatives;
};

/// Searches the inputs as they are and, while that leaves a doubt, without a table, in other units
/// and mirrored. Throws `Error` if no points match or the scale collapses.
Choice bestAttempt(const Datasets& datasets, const Model& model,
                   const RegistrationOptions& options);

} // namespace transformfit
