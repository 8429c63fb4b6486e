#include "ColumnOrder.h"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqPipelineSource.h>
#include <pqServerManagerModel.h>
#include <pqSpreadSheetView.h>
#include <pqSpreadSheetViewModel.h>
#include <pqUndoStack.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSpreadSheetView.h>

#include <QHeaderView>
#include <QTableView>

#include <memory>

namespace {

QStringList wantedOrderOf(pqSpreadSheetView& view) {
  pqDataRepresentation* shown = view.activeRepresentation();
  vtkPVXMLElement* hints = shown && shown->getInput() ? shown->getInput()->getHints() : nullptr;
  vtkPVXMLElement* order = hints ? hints->FindNestedElementByName("ColumnOrder") : nullptr;
  return order ? QString(order->GetAttributeOrEmpty("names")).simplified().split(' ')
               : QStringList();
}

QStringList columnsOf(pqSpreadSheetView& view) {
  auto* data = vtkSpreadSheetView::SafeDownCast(view.getProxy()->GetClientSideObject());
  QStringList names;
  for (int column = 0; column < view.getViewModel()->columnCount(); ++column) {
    names.append(QString::fromUtf8(data->GetColumnName(column)));
  }
  return names;
}

/// Puts the wanted columns last, after the row's number. Without any it restores ParaView's order.
void arrange(QHeaderView& header, const QStringList& columns, const QStringList& wanted) {
  for (int column = 0; column < header.count(); ++column) {
    header.moveSection(header.visualIndex(column), column);
  }
  // A name that ends in # stands for the columns that are numbered from 1.
  QStringList names = wanted;
  if (!names.isEmpty() && names.back().endsWith('#')) {
    const QString stem = names.takeLast().chopped(1);
    for (int number = 1; columns.contains(stem + QString::number(number)); ++number) {
      names.append(stem + QString::number(number));
    }
  }
  for (const QString& name : names) {
    // NOLINTNEXTLINE(readability-redundant-casting): Qt 6 counts in 64 bits.
    if (const auto column = static_cast<int>(columns.indexOf(name));
        column >= 0 && column < header.count()) {
      header.moveSection(header.visualIndex(column), header.count() - 1);
    }
  }
}

/// The copies that come first where nothing else orders the columns.
void hideCopies(vtkSMProxy& view, const QStringList& columns, const QStringList& wanted) {
  vtkSMPropertyHelper hidden(&view, "HiddenColumnLabels");
  const QString copy = wanted.isEmpty() ? "" : " " + wanted.front();
  for (unsigned index = 0; index < hidden.GetNumberOfElements(); ++index) {
    if (copy == hidden.GetAsString(index)) {
      return;
    }
  }
  if (columns.contains(copy)) {
    const pqScopedUndoExclude noStepOfItsOwn;
    hidden.Set(hidden.GetNumberOfElements(), copy.toUtf8().constData());
    view.UpdateVTKObjects();
  }
}

} // namespace

void ColumnOrder::startup() {
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  connect(model, &pqServerManagerModel::viewAdded, this, &ColumnOrder::watch);
  for (pqView* view : model->findItems<pqView*>()) {
    watch(view);
  }
}

void ColumnOrder::watch(pqView* view) {
  auto* sheet = qobject_cast<pqSpreadSheetView*>(view);
  if (!sheet) {
    return;
  }
  // Once for each set of columns, so that the user can still drag them.
  const auto arranged = std::make_shared<QStringList>();
  const auto update = [sheet, arranged] {
    const QStringList wanted = wantedOrderOf(*sheet);
    const QStringList columns = wanted.isEmpty() ? QStringList() : columnsOf(*sheet);
    auto* table = sheet->widget()->findChild<QTableView*>();
    if (table && columns != *arranged) {
      *arranged = columns;
      arrange(*table->horizontalHeader(), columns, wanted);
      hideCopies(*sheet->getProxy(), columns, wanted);
      sheet->render();
    }
  };
  connect(sheet->getViewModel(), &QAbstractItemModel::modelReset, sheet,
          [arranged] { arranged->clear(); });
  connect(sheet, &pqView::endRender, sheet, update, Qt::QueuedConnection);
}
