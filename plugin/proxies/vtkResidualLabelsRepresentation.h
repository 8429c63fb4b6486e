#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkDataLabelRepresentation.h>

/// Draws the point array `Text`. Of labels that would overlap on the screen, it draws the one with
/// the largest `ResidualDistance`, so more appear as the user zooms in.
class TRANSFORMFITPROXIES_EXPORT vtkResidualLabelsRepresentation
    : public vtkDataLabelRepresentation {
public:
  static vtkResidualLabelsRepresentation* New();
  vtkTypeMacro(vtkResidualLabelsRepresentation, vtkDataLabelRepresentation);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Puts each label on a white card, for those that lie on a map of many colours.
  void SetOnCards(bool isOn);

protected:
  vtkResidualLabelsRepresentation();
};
