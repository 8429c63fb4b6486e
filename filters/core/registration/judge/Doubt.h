#pragma once

#include "core/base/Error.h"
#include "core/registration/judge/Diagnosis.h"
#include "core/registration/prepare/RegistrationRequest.h"
#include "core/registration/prepare/Units.h"

#include <optional>
#include <string>
#include <vector>

// The one warning of a registration: its likeliest cause, and a remedy that has not been tried.
namespace transformfit {

/// What has been seen to fit better than the result, but was not allowed or not the only one.
/// Factors are from the Input's own units.
struct Alternatives {
  std::vector<Units> units;
  std::optional<double> scale;
  bool isMirrored = false;
  std::optional<double> sizeRatio; ///< if that is large, and no scale fits

  /// Empty if there is none.
  std::string advice() const;
  Error explaining(const Error& error) const;
};

/// How the moved Input lies on the Target, and how the iterations ended.
struct Outcome {
  double overlap = 0;
  double matchDistance = 0;
  int iterations = 0;
  bool converged = true;
};

/// Empty if the pose needs no check.
std::string doubtAbout(const Diagnosis& diagnosis, const Alternatives& alternatives,
                       const Outcome& outcome, const RegistrationOptions& options);

Error noMatches(double maximumDistance);

} // namespace transformfit
