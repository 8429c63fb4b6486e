#pragma once

#include "core/registration/search/Attempt.h"

// What a search cannot find by itself: a part on a table, a mirror image, and other units.
namespace transformfit {

/// The search without the table or floor among the points, if there is one and the rest fit the
/// mesh conclusively.
std::unique_ptr<Attempt> conclusiveWithoutGround(const Datasets& datasets, const Model& model,
                                                 const RegistrationOptions& options);

/// The search with the points mirrored, if that is clearly better than `plain`.
std::unique_ptr<Attempt> betterMirrored(const Datasets& datasets,
                                        const RegistrationOptions& options, const Attempt& plain);

/// A warning about the sizes of the inputs, if they may be why `plain` is doubtful. That is null if
/// no points matched at all.
std::optional<std::string> adviceOnSizes(const Datasets& datasets, const Model& model,
                                         const RegistrationOptions& options, const Attempt* plain);

/// The best pose, which is mirrored only if that is allowed and clearly better. What else would
/// help goes into `advice`.
std::unique_ptr<Attempt> bestAttempt(const Datasets& datasets, const Model& model,
                                     const RegistrationOptions& options, Warnings& advice);

} // namespace transformfit
