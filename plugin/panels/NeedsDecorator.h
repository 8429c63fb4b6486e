#pragma once

#include <pqPropertyWidgetDecorator.h>

/// Hides a setting that is at its default while the data lack `what` it acts on: "pixels", "time",
/// "arrays" or "directions".
class NeedsDecorator : public pqPropertyWidgetDecorator {
  Q_OBJECT

public:
  NeedsDecorator(vtkPVXMLElement* xml, pqPropertyWidget* parent);

  bool canShowWidget(bool showsAdvanced) const override;
};
