#pragma once

#include "NarrowWidget.h"

/// A button that adds Measure Deviation between the filter's output and its Target.
class DeviationWidget : public NarrowWidget {
  Q_OBJECT

public:
  DeviationWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

private:
  void addFilter();
};
