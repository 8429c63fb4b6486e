#pragma once

#include "NarrowWidget.h"

class QTableWidget;

/// `Priors` as a table of name, mean and deviation, which always ends in a blank row.
class PriorsWidget : public NarrowWidget {
  Q_OBJECT
  Q_PROPERTY(QList<QVariant> texts READ texts WRITE setTexts NOTIFY textsChanged)

public:
  PriorsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

  QList<QVariant> texts() const;
  void setTexts(const QList<QVariant>& values);

Q_SIGNALS:
  void textsChanged();

private:
  void removeSelectedRows();

  QTableWidget* m_table;
};
