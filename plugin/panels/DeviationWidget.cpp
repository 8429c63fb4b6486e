#include "DeviationWidget.h"

#include "Pipeline.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqPipelineSource.h>
#include <pqUndoStack.h>

#include <QPushButton>

DeviationWidget::DeviationWidget(vtkSMProxy* proxy, vtkSMProperty* /*property*/, QWidget* parent)
    : NarrowWidget(proxy, parent) {
  QPushButton* button = showOnlyButton("Measure Deviation");
  connect(button, &QPushButton::clicked, this, &DeviationWidget::addFilter);

  if (pqPipelineSource* source = sourceOf(*proxy)) {
    const auto refresh = [=] {
      button->setVisible(source->modifiedState() != pqProxy::UNINITIALIZED);
    };
    connect(source, &pqProxy::modifiedStateChanged, button, refresh);
    refresh();
  }
}

void DeviationWidget::addFilter() {
  pqPipelineSource* source = sourceOf(*proxy());
  if (pqOutputPort* target = inputOf(*proxy(), "Target"); source && target) {
    BEGIN_UNDO_SET("Create 'Measure Deviation'");
    pqPipelineSource* created = pqApplicationCore::instance()->getObjectBuilder()->createFilter(
        "filters", "MeasureDeviation",
        {{"Input", {source->getOutputPort(0)}}, {"Target", {target}}}, source->getServer());
    END_UNDO_SET();
    pqActiveObjects::instance().setActiveSource(created);
  }
}
