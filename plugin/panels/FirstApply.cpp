#include "FirstApply.h"

#include "Markers.h"
#include "Pipeline.h"
#include "PointDisplay.h"
#include "Spreadsheets.h"

#include <pqActiveObjects.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqSpreadSheetView.h>
#include <pqUndoStack.h>
#include <vtkBoundingBox.h>
#include <vtkDataObject.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <QPointer>
#include <QWidget>

#include <memory>

namespace {

vtkPVXMLElement* hintOf(vtkSMProxy& filter, const char* name) {
  return filter.GetHints() ? filter.GetHints()->FindNestedElementByName(name) : nullptr;
}

bool isNew(pqPipelineSource* source) {
  return source && source->modifiedState() == pqProxy::UNINITIALIZED;
}

bool overlap(pqOutputPort& one, pqOutputPort& other) {
  return vtkBoundingBox(one.getDataInformation()->GetBounds())
             .Intersects(vtkBoundingBox(other.getDataInformation()->GetBounds())) != 0;
}

/// The active render view, unless another shows the Target, or a spreadsheet has the focus.
pqRenderView* sceneFor(pqOutputPort* target) {
  pqView* active = pqActiveObjects::instance().activeView();
  auto* scene = qobject_cast<pqRenderView*>(active);
  const bool mayChange = scene || qobject_cast<pqSpreadSheetView*>(active);
  const auto showsTarget = [target](pqRenderView* view) {
    return view && target && isShown(*target, *view);
  };
  for (pqRenderView* view : renderViews()) {
    if (mayChange && view->widget()->isVisible() && !showsTarget(scene) &&
        (!scene || showsTarget(view))) {
      scene = view;
    }
  }
  return scene;
}

} // namespace

void revealInputs(vtkSMProxy& filter) {
  if (!isNew(sourceOf(filter))) {
    return;
  }
  const pqScopedUndoExclude noStepOfItsOwn;
  for (pqRenderView* view : renderViews()) {
    bool hasChanged = false;
    for (const char* name : {"Input", "Target"}) {
      if (pqOutputPort* port = inputOf(filter, name); port && port->getRepresentation(view)) {
        hasChanged |=
            revealPoints(*port->getDataInformation(), *port->getRepresentation(view)->getProxy());
      }
    }
    if (hasChanged) { // The camera was set for an empty view.
      view->resetCamera();
    }
  }
}

void arrangeFirstApply(vtkSMProxy& filter) {
  pqPipelineSource* source = sourceOf(filter);
  if (!isNew(source)) {
    return;
  }
  pqOutputPort* input = inputOf(filter, "Input");
  pqOutputPort* target = inputOf(filter, "Target");
  const QPointer<pqRenderView> scene = sceneFor(target);
  if (scene) {
    pqActiveObjects::instance().setActiveView(scene);
  }
  // ParaView hides all inputs of a filter or none, but only the Input is replaced.
  const bool keepsTarget = scene && target && target != input && isShown(*target, *scene) &&
                           !hintOf(filter, "HidesTarget");
  const bool showsInput = scene && input && isShown(*input, *scene);
  // The state changes once the outputs are shown.
  const auto once = std::make_shared<QMetaObject::Connection>();
  *once = QObject::connect(source, &pqProxy::modifiedStateChanged, source, [=] {
    QObject::disconnect(*once);
    pqOutputPort& last = *source->getOutputPort(source->getNumberOfOutputPorts() - 1);
    if (last.getDataInformation()->GetNumberOfRows() > 0 &&
        last.getDataInformation()->GetArrayInformation("NumberOfFits", vtkDataObject::FIELD)) {
      showTable(last, scene);
    } else if (vtkPVXMLElement* hint = hintOf(*source->getProxy(), "OpensSpreadsheet")) {
      showTable(*source->getOutputPort(QString(hint->GetAttributeOrEmpty("port")).toInt()), scene);
    }
    if (!scene) {
      return;
    }
    if (pqDataRepresentation* moved = source->getRepresentation(0, scene);
        moved && source->getProxy()->GetProperty("SourcePoints")) {
      // Or it would be the same grey as the Target that it now lies on.
      vtkSMPropertyHelper(moved->getProxy(), "DiffuseColor")
          .Set(surfaceColourOf(Side::Source).data(), 3);
      moved->getProxy()->UpdateVTKObjects();
    }
    if (keepsTarget) {
      setShown(*target, *scene, true);
    }
    if (showsInput && source->getOutputPort(0)->getDataInformation()->GetNumberOfPoints() == 0) {
      setShown(*input, *scene, true); // Nothing has taken its place.
    }
    if (hintOf(*source->getProxy(), "ResetsCamera") ||
        (showsInput && scene->getNumberOfVisibleDataRepresentations() == 1 &&
         !overlap(*input, *source->getOutputPort(0)))) {
      scene->resetCamera();
    }
    pqActiveObjects::instance().setActiveView(scene);
  });
}
