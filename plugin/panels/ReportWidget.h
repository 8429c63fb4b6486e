#pragma once

#include "NarrowWidget.h"

class MatrixWidget;
class pqProxyWidget;
class QTextEdit;

/// The result of the last run: its error or its warnings in colour, its summary, and its matrix.
/// The advanced settings that those name stand right below them.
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
  void fitHeight();
  void showSettingsNamedIn(const QString& alerts);
  void scrollIntoView() const;

  vtkSMProperty* m_property;
  QTextEdit* m_text;
  MatrixWidget* m_matrix;
  pqProxyWidget* m_settings = nullptr;
  QStringList m_settingNames;
  bool m_hasAlert = false;
};
