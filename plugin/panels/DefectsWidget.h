#pragma once

#include "NarrowWidget.h"

class pqOutputPort;

/// A button that opens the table of defects. When a row of that is selected, it selects the
/// defect's points and turns the camera to them.
class DefectsWidget : public NarrowWidget {
  Q_OBJECT

public:
  DefectsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

private:
  void followSelection();

  int m_shown = 0; ///< the defect whose points are selected
};
