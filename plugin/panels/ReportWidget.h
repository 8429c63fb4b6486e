#pragma once

#include "NarrowWidget.h"

class QTextEdit;

/// Shows a read-only text property, wrapped to the panel and as high as it needs.
class ReportWidget : public NarrowWidget {
  Q_OBJECT

public:
  ReportWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

  void apply() override;

private Q_SLOTS:
  void refresh();

private:
  vtkSMProperty* m_property;
  QTextEdit* m_text;
};
