#include "Spreadsheets.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <pqSpreadSheetView.h>
#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

namespace {

pqView* spreadsheetIn(vtkSMViewLayoutProxy* layout) {
  pqServerManagerModel* model = pqApplicationCore::instance()->getServerManagerModel();
  for (pqSpreadSheetView* view : model->findItems<pqSpreadSheetView*>()) {
    if (vtkSMViewLayoutProxy::FindLayout(view->getViewProxy()) == layout) {
      return view;
    }
  }
  return nullptr;
}

pqView* newSpreadsheet(pqServer* server, vtkSMViewLayoutProxy* layout, pqRenderView* scene) {
  constexpr double sceneShare = 0.65;
  int place = pqActiveObjects::instance().activeLayoutLocation();
  if (layout && scene) {
    place = layout->SplitVertical(layout->GetViewLocation(scene->getViewProxy()), sceneShare) + 1;
  }
  pqView* view = pqApplicationCore::instance()->getObjectBuilder()->createView(
      pqSpreadSheetView::spreadsheetViewType(), server);
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->AssignViewToLayout(view->getViewProxy(), layout, place);
  return view;
}

} // namespace

void showTable(pqOutputPort& table, pqRenderView* scene) {
  vtkSMViewLayoutProxy* layout = pqActiveObjects::instance().activeLayout();
  pqView* view = spreadsheetIn(layout);
  view = view ? view : newSpreadsheet(table.getServer(), layout, scene);
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->Show(table.getSourceProxy(), table.getPortNumber(), view->getViewProxy());
  vtkSMPropertyHelper(view->getProxy(), "FieldAssociation").Set(vtkDataObject::ROW);
  view->getProxy()->UpdateVTKObjects();
  view->render();
}
