#pragma once

#include "Markers.h"

#include <QTreeWidget>

#include <optional>

struct PairRow {
  QString name;
  double residual;    ///< NaN if it is not known
  bool isUsed = true; ///< false for an outlier too
  Position source{};
  Position target{};
};

/// From the texts of a filter's `PairList`.
std::vector<PairRow> pairRowsOf(const QStringList& list);

/// Pairs with a tick, a name and a residual, worst first.
class PairTable : public QTreeWidget {
  Q_OBJECT

public:
  explicit PairTable(QWidget* parent);

  void setRows(std::vector<PairRow> rows);
  std::optional<PairRow> selectedRow() const;

  /// The names that are not ticked. One without a row gets one, so that it can be ticked again.
  const QStringList& excluded() const { return m_excluded; }
  void setExcluded(const QStringList& names);

Q_SIGNALS:
  void ticksEdited();

private:
  void rebuild();
  void takeTick(QTreeWidgetItem* item);

  std::vector<PairRow> m_rows;
  QStringList m_excluded;
};

QList<QVariant> asVariants(const QStringList& texts);
QStringList asTexts(const QList<QVariant>& variants);
