#pragma once

#include "data/Run.h"
#include "io/formats/Landmarks.h"

// Data remember in field arrays whether they are in LPS or in RAS.
namespace transformfit {

constexpr int autoSystem = 2;

/// Those of a fit's two sides. They are equal for other data.
struct CoordinateSystems {
  std::optional<CoordinateSystem> source;
  std::optional<CoordinateSystem> target; ///< that of the points themselves

  static CoordinateSystems of(Executor& executor, vtkDataObject* data);
  void addTo(vtkFieldData& fields) const;

  bool differ() const { return source && target && source != target; }
};

/// From the property CoordinateSystem. Its Auto is the `remembered` system, or else LPS.
CoordinateSystem chosenSystem(int property, std::optional<CoordinateSystem> remembered = {});

/// For a filter that moves its first input onto its second, if it has one. Warns if they differ.
void passSystemsOfInputs(Run& run);

/// For a filter that moves its first input by the fit that is its second. Warns likewise.
void passSystemsOfFit(Run& run, bool isInverted);

/// For a filter whose two inputs are fits, one after the other. Warns likewise.
void passSystemsOfSteps(Run& run, bool isFirstInverted, bool isSecondInverted);

} // namespace transformfit
