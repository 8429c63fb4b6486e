#pragma once

#include "NarrowWidget.h"

class MatrixWidget;
class QTextEdit;

/// The result of the last run: its error or its warnings in colour, its summary, and its matrix.
class ReportWidget : public NarrowWidget {
  Q_OBJECT

public:
  ReportWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

  void apply() override;

protected:
  void changeEvent(QEvent* event) override;

private Q_SLOTS:
  void refresh();

private:
  void scrollIntoView() const;

  vtkSMProperty* m_property;
  QTextEdit* m_text;
  MatrixWidget* m_matrix;
};
