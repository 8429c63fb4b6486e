#include "ViewClicks.h"

#include "Pipeline.h"

#include <pqApplicationCore.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <pqUndoStack.h>
#include <vtkRenderWindow.h>
#include <vtkRenderWindowInteractor.h>
#include <vtkRenderer.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>

#include <QWidget>

#include <cmath>

namespace {

// In the pixels of a screen without scaling.
constexpr int steadyHand = 3;
constexpr int reachOfAClick = 8;

double pixelRatioOf(pqRenderView& view) {
  return view.widget()->devicePixelRatioF();
}

Position worldAt(vtkRenderer& renderer, double x, double y, double depth) {
  renderer.SetDisplayPoint(x, y, depth);
  renderer.DisplayToWorld();
  const double* world = renderer.GetWorldPoint();
  return {world[0] / world[3], world[1] / world[3], world[2] / world[3]};
}

std::array<double, 4> endOfRay(pqRenderView& view, const QPoint& pixel, double depth) {
  vtkRenderer& renderer = *view.getRenderViewProxy()->GetRenderer();
  const double x = pixel.x() + 0.5;
  const double y = pixel.y() + 0.5;
  const Position end = worldAt(renderer, x, y, depth);
  const Position beside = worldAt(renderer, x + reachOfAClick * pixelRatioOf(view), y, depth);
  return {end[0], end[1], end[2],
          std::hypot(beside[0] - end[0], beside[1] - end[1], beside[2] - end[2])};
}

} // namespace

std::optional<Position> pickOn(pqOutputPort& port, pqRenderView& view, const QPoint& pixel) {
  const pqScopedUndoExclude onlyAsks;
  vtkSMProxy* source = port.getSource()->getProxy();
  const auto ray = vtk::TakeSmartPointer(vtkSMSourceProxy::SafeDownCast(
      source->GetSessionProxyManager()->NewProxy("transformfit_helpers", "CastRay")));
  vtkSMPropertyHelper(ray, "Input").Set(source, port.getPortNumber());
  vtkSMPropertyHelper(ray, "NearEnd").Set(endOfRay(view, pixel, 0).data(), 4);
  vtkSMPropertyHelper(ray, "FarEnd").Set(endOfRay(view, pixel, 1).data(), 4);
  ray->UpdateVTKObjects();
  ray->UpdatePipeline(vtkSMPropertyHelper(view.getProxy(), "ViewTime").GetAsDouble());
  ray->UpdatePropertyInformation();
  const std::vector<double> hit = vtkSMPropertyHelper(ray, "Hit").GetDoubleArray();
  return hit[3] != 0 ? std::optional(Position{hit[0], hit[1], hit[2]}) : std::nullopt;
}

ViewClicks::ViewClicks(QObject* parent) : QObject(parent) {
  // Queued, since a new view has no interactor yet.
  connect(pqApplicationCore::instance()->getServerManagerModel(), &pqServerManagerModel::viewAdded,
          this, &ViewClicks::listen, Qt::QueuedConnection);
  listen();
}

void ViewClicks::listen() {
  // ParaView makes an undo step of each click. Heard first, a pick becomes a part of that step.
  constexpr float beforeTheCamera = 1;
  m_connections->Disconnect();
  for (pqRenderView* view : renderViews()) {
    view->widget(); // This makes the interactor.
    for (const auto event : {vtkCommand::LeftButtonPressEvent, vtkCommand::MouseMoveEvent,
                             vtkCommand::LeftButtonReleaseEvent}) {
      m_connections->Connect(view->getRenderViewProxy()->GetInteractor(), event, this,
                             SLOT(hear(vtkObject*, unsigned long)), nullptr, beforeTheCamera);
    }
  }
}

void ViewClicks::hear(vtkObject* interactor, unsigned long event) {
  const int* position = vtkRenderWindowInteractor::SafeDownCast(interactor)->GetEventPosition();
  const QPoint pixel(position[0], position[1]);
  for (pqRenderView* view : renderViews()) {
    if (view->getRenderViewProxy()->GetInteractor() != interactor) {
      continue;
    }
    if (event == vtkCommand::LeftButtonPressEvent) {
      m_pressedAt = pixel;
    } else if (m_pressedAt &&
               (pixel - *m_pressedAt).manhattanLength() > steadyHand * pixelRatioOf(*view)) {
      m_pressedAt.reset();
    } else if (m_pressedAt && event == vtkCommand::LeftButtonReleaseEvent) {
      m_pressedAt.reset();
      Q_EMIT clicked(view, pixel);
    }
  }
}
