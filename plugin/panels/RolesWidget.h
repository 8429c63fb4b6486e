#pragma once

#include "NarrowWidget.h"

class QTableWidget;

/// `UnturnedArrays` and `ArrayRoles` as one table of the Input's arrays, each with its role.
class RolesWidget : public NarrowWidget {
  Q_OBJECT

public:
  RolesWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

  void apply() override;
  void reset() override;

private Q_SLOTS:
  /// Shows the properties, unless there are edits that await their Apply.
  void refresh();

private:
  void takeEdit();
  void addRow(const QString& name, const QString& role);

  QTableWidget* m_table;
  bool m_isEdited = false;
};
