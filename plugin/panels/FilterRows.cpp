#include "FilterRows.h"

#include <pqChangeInputDialog.h>
#include <pqFlatTreeView.h>
#include <pqOutputPort.h>
#include <pqPipelineModel.h>

#include <QApplication>
#include <QItemSelectionModel>
#include <QMouseEvent>

namespace {

void chooseOutputOf(pqFlatTreeView& tree, const QModelIndex& row) {
  auto* model = qobject_cast<pqPipelineModel*>(tree.getModel());
  if (!model || !row.isValid() || model->isSelectable(row)) {
    return;
  }
  for (int child = 0; child < model->rowCount(row); ++child) {
    const QModelIndex output = model->index(child, 0, row);
    if (qobject_cast<pqOutputPort*>(model->getItemFor(output)) && model->isSelectable(output)) {
      tree.getSelectionModel()->setCurrentIndex(output, QItemSelectionModel::ClearAndSelect);
      return;
    }
  }
}

} // namespace

void FilterRows::startup() {
  QCoreApplication::instance()->installEventFilter(this);
}

void FilterRows::shutdown() {
  if (QCoreApplication* application = QCoreApplication::instance()) {
    application->removeEventFilter(this);
  }
}

bool FilterRows::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() != QEvent::MouseButtonRelease) {
    return false;
  }
  auto* tree = qobject_cast<pqFlatTreeView*>(watched->parent());
  if (tree && watched == tree->viewport() && qobject_cast<pqChangeInputDialog*>(tree->window())) {
    const QModelIndex cell = tree->getIndexCellAt(static_cast<QMouseEvent*>(event)->pos());
    chooseOutputOf(*tree, cell.siblingAtColumn(0));
  }
  return false;
}
