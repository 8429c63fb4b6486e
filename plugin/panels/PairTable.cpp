#include "PairTable.h"

#include <QHeaderView>

#include <algorithm>
#include <cmath>

std::vector<PairRow> pairRowsOf(const QStringList& list) {
  constexpr int textsInARow = 9;
  std::vector<PairRow> rows;
  for (int first = 0; first + textsInARow <= list.size(); first += textsInARow) {
    const auto text = [&](int index) { return list[first + index]; };
    const auto position = [&](int index) {
      return Position{text(index).toDouble(), text(index + 1).toDouble(),
                      text(index + 2).toDouble()};
    };
    rows.push_back({text(0), text(1).toDouble(), text(2) == "1", position(3), position(6)});
  }
  return rows;
}

PairTable::PairTable(QWidget* parent) : QTreeWidget(parent) {
  setObjectName("Table");
  setHeaderLabels({tr("Pair"), tr("Residual")});
  header()->setStretchLastSection(false);
  header()->setSectionResizeMode(0, QHeaderView::Stretch);
  header()->setSectionResizeMode(1, QHeaderView::ResizeToContents);
  setRootIsDecorated(false);
  setUniformRowHeights(true);
  setFixedHeight(header()->sizeHint().height() + 5 * (fontMetrics().height() + 2));
  setToolTip(tr("Worst first. Untick a pair to leave it out; select it to mark it in the view."));
  connect(this, &QTreeWidget::itemChanged, this, &PairTable::takeTick);
}

void PairTable::setRows(std::vector<PairRow> rows) {
  // Those without a residual are the newest, so they come first.
  const auto badness = [](const PairRow& row) {
    return std::isnan(row.residual) ? HUGE_VAL : row.residual;
  };
  std::stable_sort(rows.begin(), rows.end(), [&](const PairRow& left, const PairRow& right) {
    return badness(left) > badness(right);
  });
  m_rows = std::move(rows);
  rebuild();
}

void PairTable::setExcluded(const QStringList& names) {
  if (names != m_excluded) {
    m_excluded = names;
    rebuild();
  }
}

std::optional<PairRow> PairTable::selectedRow() const {
  const int index = selectedItems().isEmpty() ? -1 : indexOfTopLevelItem(selectedItems().front());
  return index >= 0 && index < static_cast<int>(m_rows.size()) ? std::optional(m_rows[index])
                                                               : std::nullopt;
}

void PairTable::rebuild() {
  const QString selected = selectedItems().isEmpty() ? QString() : selectedItems().front()->text(0);
  QSignalBlocker quiet(this);
  clear();
  QStringList withoutRow = m_excluded;
  const auto add = [&](const QString& name, const QString& residual) {
    auto* item = new QTreeWidgetItem(this, QStringList{name, residual});
    item->setCheckState(0, m_excluded.contains(name) ? Qt::Unchecked : Qt::Checked);
    if (name == selected && selectedItems().isEmpty()) {
      setCurrentItem(item);
    }
  };
  for (const PairRow& row : m_rows) {
    const QString residual = QString::number(row.residual, 'g', 4);
    add(row.name, std::isnan(row.residual) ? QString()
                  : row.isUsed             ? residual
                                           : tr("%1 (not used)").arg(residual));
    withoutRow.removeAll(row.name);
  }
  for (const QString& name : withoutRow) {
    add(name, {});
  }
  quiet.unblock();
  Q_EMIT itemSelectionChanged();
}

void PairTable::takeTick(QTreeWidgetItem* item) {
  const bool isTicked = item->checkState(0) == Qt::Checked;
  if (isTicked == m_excluded.contains(item->text(0))) {
    if (isTicked) {
      m_excluded.removeAll(item->text(0));
    } else {
      m_excluded.append(item->text(0));
    }
    Q_EMIT ticksEdited();
  }
}

QList<QVariant> asVariants(const QStringList& texts) {
  return {texts.begin(), texts.end()};
}

QStringList asTexts(const QList<QVariant>& variants) {
  return QVariant(variants).toStringList();
}
