#include "PickScene.h"

#include "Pipeline.h"

#include <pqActiveObjects.h>
#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqObjectBuilder.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqUndoStack.h>
#include <vtkNew.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMViewLayoutProxy.h>
#include <vtkSMViewProxy.h>

#include <QWidget>

namespace {

pqRenderView* newViewBeside(pqRenderView& first) {
  vtkSMViewLayoutProxy* layout = vtkSMViewLayoutProxy::FindLayout(first.getViewProxy());
  const int place =
      layout ? layout->SplitHorizontal(layout->GetViewLocation(first.getViewProxy()), 0.5) + 1 : 0;
  auto* view =
      qobject_cast<pqRenderView*>(pqApplicationCore::instance()->getObjectBuilder()->createView(
          pqRenderView::renderViewType(), first.getServer()));
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->AssignViewToLayout(view->getViewProxy(), layout, place);
  for (const char* name : {"CameraPosition", "CameraFocalPoint", "CameraViewUp", "InteractionMode",
                           "CameraParallelProjection"}) {
    view->getProxy()->GetProperty(name)->Copy(first.getProxy()->GetProperty(name));
  }
  view->getProxy()->UpdateVTKObjects();
  return view;
}

} // namespace

void SideColours::set(vtkSMProxy& representation, const char* property,
                      const std::vector<double>& values) {
  if (representation.GetProperty(property)) {
    vtkSMPropertyHelper helper(&representation, property);
    m_originals.push_back({&representation, property, helper.GetDoubleArray(), values});
    helper.Set(values.data(), static_cast<unsigned>(values.size()));
    representation.UpdateVTKObjects();
  }
}

void SideColours::show(vtkSMProxy& filter, Side wanted) {
  constexpr double translucent = 0.25;
  clear();
  const pqScopedUndoExclude noStepOfItsOwn;
  for (pqRenderView* view : renderViews()) {
    for (const Side side : {Side::Source, Side::Target}) {
      pqOutputPort* port = inputOf(filter, side == Side::Source ? "Input" : "Target");
      pqOutputPort* other = inputOf(filter, side == Side::Source ? "Target" : "Input");
      if (!port || !other || port == other || !isShown(*port, *view)) {
        continue;
      }
      vtkSMProxy& representation = *port->getRepresentation(view)->getProxy();
      for (const char* property : {"DiffuseColor", "AmbientColor"}) {
        set(representation, property, surfaceColourOf(side));
      }
      if (side != wanted && isShown(*other, *view)) {
        set(representation, "Opacity", {translucent});
      }
      view->render();
    }
  }
}

void SideColours::clear() {
  if (m_originals.empty() || !pqApplicationCore::instance()) {
    return;
  }
  const pqScopedUndoExclude noStepOfItsOwn;
  for (const auto& [representation, property, values, ours] : m_originals) {
    // What the user has set meanwhile stays.
    if (representation && vtkSMPropertyHelper(representation, property).GetDoubleArray() == ours) {
      vtkSMPropertyHelper(representation, property)
          .Set(values.data(), static_cast<unsigned>(values.size()));
      representation->UpdateVTKObjects();
    }
  }
  m_originals.clear();
  for (pqRenderView* view : renderViews()) {
    view->render();
  }
}

void showSideBySide(vtkSMProxy& filter) {
  pqOutputPort* input = inputOf(filter, "Input");
  pqOutputPort* target = inputOf(filter, "Target");
  pqRenderView* left = nullptr;
  pqRenderView* right = nullptr;
  for (pqRenderView* view : renderViews()) {
    if (input && target && view->widget()->isVisible()) {
      right = isShown(*target, *view) && !isShown(*input, *view) ? view : right;
      left = view != right && (!left || isShown(*input, *view)) ? view : left;
    }
  }
  if (!left && !right) {
    return;
  }
  const pqScopedUndoSet step("Side By Side");
  left = left ? left : newViewBeside(*right);
  right = right ? right : newViewBeside(*left);
  pqOutputPort& moved = *sourceOf(filter)->getOutputPort(0);
  const bool showsMoved = isShown(moved, *left);
  for (pqRenderView* view : {left, right}) {
    setShown(*input, *view, view == left);
    setShown(*target, *view, view == right);
    if (showsMoved) {
      setShown(moved, *view, view == right);
    }
    view->resetCamera();
  }
  pqActiveObjects::instance().setActiveView(right);
}
