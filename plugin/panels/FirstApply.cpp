#include "FirstApply.h"

#include "ViewClicks.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <vtkNew.h>
#include <vtkPVXMLElement.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <memory>

namespace {

bool opensSpreadsheet(vtkSMProxy& filter) {
  vtkPVXMLElement* view =
      filter.GetHints() ? filter.GetHints()->FindNestedElementByName("View") : nullptr;
  return view && QString(view->GetAttributeOrEmpty("type")) == "SpreadSheetView";
}

/// ParaView puts a new view in an empty frame if there is one, and halves the active view if not.
void makeRoomBelow(pqRenderView& scene) {
  constexpr double sceneShare = 0.7;
  vtkSMViewLayoutProxy* layout = vtkSMViewLayoutProxy::FindLayout(scene.getViewProxy());
  if (layout) {
    layout->SplitVertical(layout->GetViewLocation(scene.getViewProxy()), sceneShare);
  }
}

} // namespace

void arrangeFirstApply(vtkSMProxy& filter) {
  auto* source =
      pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(&filter);
  auto* scene = qobject_cast<pqRenderView*>(pqActiveObjects::instance().activeView());
  if (!source || !scene || source->modifiedState() != pqProxy::UNINITIALIZED) {
    return;
  }
  pqOutputPort* target = inputOf(filter, "Target");
  // ParaView hides all inputs of a filter or none, but only the Input is replaced.
  const bool hidesTarget =
      filter.GetHints() && filter.GetHints()->FindNestedElementByName("HidesTarget");
  const bool keepsTarget =
      !hidesTarget && target && target != inputOf(filter, "Input") && isShown(*target, *scene);
  if (opensSpreadsheet(filter)) {
    makeRoomBelow(*scene);
  }
  // The state changes once the outputs are shown.
  const auto once = std::make_shared<QMetaObject::Connection>();
  *once = QObject::connect(source, &pqProxy::modifiedStateChanged, scene, [=] {
    QObject::disconnect(*once);
    if (keepsTarget) {
      const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
      controller->Show(target->getSourceProxy(), target->getPortNumber(), scene->getViewProxy());
    }
    pqActiveObjects::instance().setActiveView(scene);
  });
}
