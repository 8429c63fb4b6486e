#pragma once

#include "NarrowWidget.h"

/// The property's documentation as a line of small text, for what a tooltip would say too late.
class NoteWidget : public NarrowWidget {
  Q_OBJECT

public:
  NoteWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);
};
