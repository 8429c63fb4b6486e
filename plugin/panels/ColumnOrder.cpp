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
#include <vector>

namespace {

/// Those of the hint's names that are among the columns. One with a # stands for all that have a
/// number from 1 in its place.
QStringList namesAmong(vtkPVXMLElement& hint, const QStringList& columns) {
  QStringList names;
  for (const QString& name : QString(hint.GetAttributeOrEmpty("names")).simplified().split(' ')) {
    const auto withNumber = [&name](int number) {
      return QString(name).replace('#', QString::number(number));
    };
    for (int number = 1;
         columns.contains(withNumber(number)) && (number == 1 || name.contains('#')); ++number) {
      names.append(withNumber(number));
    }
  }
  return names;
}

std::vector<vtkPVXMLElement*> orderHintsOf(pqSpreadSheetView& view) {
  pqDataRepresentation* shown = view.activeRepresentation();
  vtkPVXMLElement* hints = shown && shown->getInput() ? shown->getInput()->getHints() : nullptr;
  std::vector<vtkPVXMLElement*> orders;
  for (unsigned index = 0; hints && index < hints->GetNumberOfNestedElements(); ++index) {
    if (QString(hints->GetNestedElement(index)->GetName()) == "ColumnOrder") {
      orders.push_back(hints->GetNestedElement(index));
    }
  }
  return orders;
}

/// A filter has a hint for each of its tables, so the one that names most columns counts.
QStringList wantedOrderOf(const std::vector<vtkPVXMLElement*>& hints, const QStringList& columns) {
  QStringList best;
  for (vtkPVXMLElement* hint : hints) {
    const QStringList names = namesAmong(*hint, columns);
    best = names.size() > best.size() ? names : best;
  }
  return best;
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
  for (const QString& name : wanted) {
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
    const std::vector<vtkPVXMLElement*> hints = orderHintsOf(*sheet);
    const QStringList columns = hints.empty() ? QStringList() : columnsOf(*sheet);
    auto* table = sheet->widget()->findChild<QTableView*>();
    if (table && columns != *arranged) {
      *arranged = columns;
      const QStringList wanted = wantedOrderOf(hints, columns);
      arrange(*table->horizontalHeader(), columns, wanted);
      hideCopies(*sheet->getProxy(), columns, wanted);
      sheet->render();
    }
  };
  connect(sheet->getViewModel(), &QAbstractItemModel::modelReset, sheet,
          [arranged] { arranged->clear(); });
  connect(sheet, &pqView::endRender, sheet, update, Qt::QueuedConnection);
}
