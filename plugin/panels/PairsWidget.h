#pragma once

#include "NarrowWidget.h"
#include "PairTable.h"

/// `ExcludedPairs` as the ticks in a table of the filter's pairs.
class PairsWidget : public NarrowWidget {
  Q_OBJECT
  Q_PROPERTY(QList<QVariant> excluded READ excluded WRITE setExcluded NOTIFY excludedChanged)

public:
  PairsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

  QList<QVariant> excluded() const { return asVariants(m_table->excluded()); }
  void setExcluded(const QList<QVariant>& names) { m_table->setExcluded(asTexts(names)); }

  void select() override;
  void deselect() override;

Q_SIGNALS:
  void excludedChanged();

private Q_SLOTS:
  void refresh();

private:
  void mark();

  PairTable* m_table;
  Markers m_markers;
};
