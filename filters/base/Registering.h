#pragma once

#include "core/Register.h"
#include "core/models/Trajectory.h"
#include "data/moving/MovedData.h"

namespace transformfit {

struct RegistrationSettings {
  RegistrationOptions options;
  int dimension = 0; ///< 0 takes it from the points
  bool computesResiduals = true;
  std::string weightArray{};
  std::string datumArray{};

  /// Starts from this map or warp, which also settles the dimension if it is 3D.
  void startFrom(const Motion& initial);
};

/// Registers a run's first input with its second. Completes the moved data, and leaves the fields
/// and the warnings in the run.
Registration registerInputs(Run& run, MovedData& moved, const RegistrationSettings& settings);

/// The same for each block alone, with the table of fits and the summary. Each starts from its own
/// among the `initialFits`, if it has one.
void registerEachBlock(Run& run, MovedData& moved, const RegistrationSettings& settings,
                       const std::vector<Trajectory>& initialFits);

} // namespace transformfit
