#pragma once

#include "PairTable.h"
#include "PickState.h"

class vtkSMProxy;

/// What Apply would find for these picks and the panel's settings, without Refine.
struct PickPreview {
  int missingCount = 0;      ///< how many more pairs the model needs
  std::vector<PairRow> rows; ///< none if there is no fit

  /// Runs the filter on the client, with the picks in place of the meshes.
  PickPreview(vtkSMProxy& filter, const PickState& picks);

  /// The properties that it depends on.
  static const std::vector<const char*>& settings();
};
