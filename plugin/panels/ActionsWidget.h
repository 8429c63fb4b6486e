#pragma once

#include "NarrowWidget.h"

#include <vector>

class QGridLayout;
class QPushButton;
class vtkPVXMLElement;

/// A button for each `Action` among the property's hints. Each calls the Python package, so it does
/// what a script does, and is left out where ParaView has no Python.
///
/// `call` names the function, and `files` the types of a file to ask for first. A button shows once
/// the output has the field array `field`, the inputs have time steps if it says `time`, and the
/// report holds the text `report`.
class ActionsWidget : public NarrowWidget {
  Q_OBJECT

public:
  ActionsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

private Q_SLOTS:
  void refresh();

private:
  bool suits(vtkPVXMLElement& action) const;
  void press(vtkPVXMLElement& action);

  QGridLayout* m_layout;
  std::vector<std::pair<QPushButton*, vtkPVXMLElement*>> m_buttons;
};
