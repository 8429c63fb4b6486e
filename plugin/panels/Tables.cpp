#include "Tables.h"

#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMStringVectorProperty.h>

#include <QAbstractItemView>
#include <QComboBox>
#include <QHeaderView>
#include <QStyledItemDelegate>
#include <QTableWidget>

namespace {

class ChoiceDelegate : public QStyledItemDelegate {
public:
  ChoiceDelegate(QStringList choices, QObject* parent)
      : QStyledItemDelegate(parent), m_choices(std::move(choices)) {}

  QWidget* createEditor(QWidget* parent, const QStyleOptionViewItem& /*option*/,
                        const QModelIndex& /*index*/) const override {
    auto* box = new QComboBox(parent);
    box->setEditable(true);
    // Completion would replace a typed text by a longer choice that begins with it.
    box->setCompleter(nullptr);
    box->addItems(m_choices);
    box->setMaxVisibleItems(box->count());
    box->view()->setMinimumWidth(box->view()->sizeHintForColumn(0));
    // A choice counts at once, so that Apply lights up.
    connect(box, QOverload<int>::of(&QComboBox::activated), this, [this, box] {
      Q_EMIT const_cast<ChoiceDelegate*>(this)->commitData(box); // NOLINT(*-const-cast)
    });
    return box;
  }

private:
  QStringList m_choices;
};

} // namespace

QTableWidget* newEditableTable(const QStringList& headers, QWidget* parent) {
  // NOLINTNEXTLINE(readability-redundant-casting): Qt 6 counts in 64 bits.
  auto* table = new QTableWidget(0, static_cast<int>(headers.size()), parent);
  table->setObjectName("Table");
  table->setHorizontalHeaderLabels(headers);
  table->horizontalHeader()->setSectionResizeMode(QHeaderView::Stretch);
  table->verticalHeader()->hide();
  table->verticalHeader()->setDefaultSectionSize(table->fontMetrics().height() + 6);
  table->setWordWrap(false);
  table->setEditTriggers(QAbstractItemView::DoubleClicked | QAbstractItemView::SelectedClicked |
                         QAbstractItemView::AnyKeyPressed | QAbstractItemView::EditKeyPressed);
  return table;
}

void offerChoices(QTableWidget& table, int column, const QStringList& choices) {
  table.setItemDelegateForColumn(column, new ChoiceDelegate(choices, &table));
}

QStringList rowOf(const QTableWidget& table, int row) {
  QStringList cells;
  for (int column = 0; column < table.columnCount(); ++column) {
    const QTableWidgetItem* item = table.item(row, column);
    cells.append(item ? item->text() : QString(""));
  }
  return cells;
}

void endInBlankRow(QTableWidget& table) {
  constexpr int mostRows = 6;
  if (table.rowCount() == 0 || !rowOf(table, table.rowCount() - 1).join("").isEmpty()) {
    table.insertRow(table.rowCount());
  }
  table.setFixedHeight(table.horizontalHeader()->sizeHint().height() + 2 * table.frameWidth() +
                       qMin(table.rowCount(), mostRows) * table.rowHeight(0));
}

QStringList textsOf(vtkSMProxy& proxy, const char* property) {
  const vtkSMPropertyHelper helper(&proxy, property);
  QStringList texts;
  for (unsigned index = 0; index < helper.GetNumberOfElements(); ++index) {
    texts.append(QString::fromUtf8(helper.GetAsString(index)));
  }
  return texts;
}

void setTexts(vtkSMProxy& proxy, const char* property, const QStringList& texts) {
  std::vector<std::string> values;
  for (const QString& text : texts) {
    values.push_back(text.toStdString());
  }
  vtkSMStringVectorProperty::SafeDownCast(proxy.GetProperty(property))->SetElements(values);
}
