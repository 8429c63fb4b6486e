#include "PriorsWidget.h"

#include <QComboBox>
#include <QHeaderView>
#include <QLabel>
#include <QShortcut>
#include <QStyledItemDelegate>
#include <QTableWidget>
#include <QVBoxLayout>

namespace {

constexpr int columnCount = 3;

/// Offers the common names, and takes any other.
class NameDelegate : public QStyledItemDelegate {
public:
  using QStyledItemDelegate::QStyledItemDelegate;

  QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                        const QModelIndex& /*index*/) const override {
    auto* names = new QComboBox(parent);
    names->setEditable(true);
    names->addItems({"", "a1", "a2", "a3", "Scale", "RotationDegrees", "RotationX", "RotationY",
                     "RotationZ", "ScaleX", "ScaleY", "ScaleZ"});
    return names;
  }
};

} // namespace

PriorsWidget::PriorsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : NarrowWidget(proxy, parent), m_table(new QTableWidget(0, columnCount, this)) {
  setShowLabel(false);
  m_table->setObjectName("Table");
  m_table->setHorizontalHeaderLabels({"Name", "Mean", "Deviation"});
  m_table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  m_table->verticalHeader()->hide();
  m_table->setItemDelegateForColumn(0, new NameDelegate(this));
  m_table->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::SelectedClicked |
                           QAbstractItemView::AnyKeyPressed | QAbstractItemView::EditKeyPressed);
  auto* caption = new QLabel("Priors. A deviation of 0 locks; Delete removes a row.", this);
  caption->setWordWrap(true);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(caption);
  layout->addWidget(m_table);
  endInBlankRow();

  connect(m_table, &QTableWidget::itemChanged, this, [this] {
    endInBlankRow();
    Q_EMIT textsChanged();
  });
  auto* removal = new QShortcut(QKeySequence::Delete, m_table);
  removal->setContext(Qt::WidgetShortcut);
  connect(removal, &QShortcut::activated, this, &PriorsWidget::removeSelectedRows);
  addPropertyLink(this, "texts", SIGNAL(textsChanged()), property);
}

QStringList PriorsWidget::row(int index) const {
  QStringList cells;
  for (int column = 0; column < columnCount; ++column) {
    const QTableWidgetItem* item = m_table->item(index, column);
    cells.append(item ? item->text() : QString(""));
  }
  return cells;
}

QList<QVariant> PriorsWidget::texts() const {
  QList<QVariant> values;
  for (int index = 0; index < m_table->rowCount(); ++index) {
    if (const QStringList cells = row(index); !cells.join("").isEmpty()) {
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
  const int count = values.size();
  m_table->setRowCount(0);
  m_table->setRowCount((count + columnCount - 1) / columnCount);
  for (int i = 0; i < count; ++i) {
    m_table->setItem(i / columnCount, i % columnCount, new QTableWidgetItem(values[i].toString()));
  }
  endInBlankRow();
}

void PriorsWidget::endInBlankRow() {
  if (m_table->rowCount() == 0 || !row(m_table->rowCount() - 1).join("").isEmpty()) {
    m_table->insertRow(m_table->rowCount());
  }
  m_table->setFixedHeight(m_table->horizontalHeader()->sizeHint().height() +
                          m_table->verticalHeader()->length() + 2 * m_table->frameWidth());
}

void PriorsWidget::removeSelectedRows() {
  for (int index = m_table->rowCount() - 1; index >= 0; --index) {
    if (m_table->selectionModel()->rowIntersectsSelection(index, {})) {
      m_table->removeRow(index);
    }
  }
  endInBlankRow();
  Q_EMIT textsChanged();
}
