#include "PriorsWidget.h"

#include "Tables.h"

#include <QShortcut>
#include <QTableWidget>
#include <QVBoxLayout>

PriorsWidget::PriorsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : NarrowWidget(proxy, parent),
      m_table(newEditableTable({"Prior On", "Mean", "Deviation"}, this)) {
  setShowLabel(false);
  offerChoices(*m_table, 0,
               {"", "a1", "a2", "a3", "Scale", "RotationDegrees", "RotationX", "RotationY",
                "RotationZ", "ScaleX", "ScaleY", "ScaleZ"});
  m_table->setToolTip(
      "What you know already. A deviation of 0 locks the value; Delete removes a row.");
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(m_table);
  endInBlankRow(*m_table);

  connect(m_table, &QTableWidget::itemChanged, this, [this] {
    endInBlankRow(*m_table);
    Q_EMIT textsChanged();
  });
  auto* removal = new QShortcut(QKeySequence::Delete, m_table);
  removal->setContext(Qt::WidgetShortcut);
  connect(removal, &QShortcut::activated, this, &PriorsWidget::removeSelectedRows);
  addPropertyLink(this, "texts", SIGNAL(textsChanged()), property);
}

QList<QVariant> PriorsWidget::texts() const {
  QList<QVariant> values;
  for (int index = 0; index < m_table->rowCount(); ++index) {
    if (const QStringList cells = rowOf(*m_table, index); !cells.join("").isEmpty()) {
      std::copy(cells.begin(), cells.end(), std::back_inserter(values));
    }
  }
  return values;
}

void PriorsWidget::setTexts(const QList<QVariant>& values) {
  if (values == texts()) {
    return; // An edit is coming back, and its cell may still be open.
  }
  const QSignalBlocker blocker(m_table);
  // NOLINTNEXTLINE(readability-redundant-casting): Qt 6 counts in 64 bits.
  const auto count = static_cast<int>(values.size());
  const int columnCount = m_table->columnCount();
  m_table->setRowCount(0);
  m_table->setRowCount((count + columnCount - 1) / columnCount);
  for (int i = 0; i < count; ++i) {
    m_table->setItem(i / columnCount, i % columnCount, new QTableWidgetItem(values[i].toString()));
  }
  endInBlankRow(*m_table);
}

void PriorsWidget::removeSelectedRows() {
  for (int index = m_table->rowCount() - 1; index >= 0; --index) {
    if (m_table->selectionModel()->rowIntersectsSelection(index, {})) {
      m_table->removeRow(index);
    }
  }
  endInBlankRow(*m_table);
  Q_EMIT textsChanged();
}
