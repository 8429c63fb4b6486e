#include "DefectsWidget.h"

#include "Pipeline.h"
#include "Spreadsheets.h"

#include <pqApplicationCore.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqSelectionManager.h>
#include <pqUndoStack.h>
#include <vtkCamera.h>
#include <vtkDataObject.h>
#include <vtkMath.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMRenderViewProxy.h>
#include <vtkSMSelectionHelper.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkSelectionNode.h>

#include <QPushButton>

#include <array>

namespace {

constexpr int tableOfDefects = 2;

pqRenderView* sceneOf(pqPipelineSource& source) {
  for (pqRenderView* view : renderViews()) {
    if (isShown(*source.getOutputPort(0), *view)) {
      return view;
    }
  }
  return nullptr;
}

double valueIn(vtkPVDataInformation& row, const std::string& column) {
  vtkPVArrayInformation* values = row.GetArrayInformation(column.c_str(), vtkDataObject::ROW);
  return values ? values->GetComponentRange(0)[0] : 0;
}

void selectPointsOf(int defect, vtkSMSourceProxy& filter) {
  const auto points = vtk::TakeSmartPointer(vtkSMSourceProxy::SafeDownCast(
      filter.GetSessionProxyManager()->NewProxy("sources", "ThresholdSelectionSource")));
  const std::array<double, 2> limits{defect - 0.5, defect + 0.5};
  vtkSMPropertyHelper(points, "FieldType").Set(vtkSelectionNode::POINT);
  vtkSMPropertyHelper(points, "ArrayName").Set("Defect");
  vtkSMPropertyHelper(points, "Thresholds").Set(limits.data(), 2);
  points->UpdateVTKObjects();
  const auto selection = vtk::TakeSmartPointer(vtkSMSourceProxy::SafeDownCast(
      vtkSMSelectionHelper::NewAppendSelectionsFromSelectionSource(points)));
  filter.SetSelectionInput(0, selection, 0);
}

/// Along the normal, from as far away as before.
void lookAt(vtkPVDataInformation& row, pqRenderView& view) {
  vtkCamera& camera = *view.getRenderViewProxy()->GetActiveCamera();
  std::array<double, 3> peak{};
  std::array<double, 3> normal{};
  std::array<double, 3> eye{};
  for (std::size_t axis = 0; axis < 3; ++axis) {
    const std::string name(1, "XYZ"[axis]);
    peak.at(axis) = valueIn(row, name);
    normal.at(axis) = valueIn(row, "Normal" + name);
    eye.at(axis) = peak.at(axis) + camera.GetDistance() * normal.at(axis);
  }
  if (vtkSMPropertyHelper(view.getProxy(), "InteractionMode").GetAsInt() != 0) {
    return; // A 2D view shows everything.
  }
  constexpr double nearlyParallel = 0.9;
  const bool isUpLost = std::abs(vtkMath::Dot(camera.GetViewUp(), normal.data())) > nearlyParallel;
  if (isUpLost) {
    vtkSMPropertyHelper(view.getProxy(), "CameraViewUp").Set(camera.GetDirectionOfProjection(), 3);
  }
  vtkSMPropertyHelper(view.getProxy(), "CameraFocalPoint").Set(peak.data(), 3);
  vtkSMPropertyHelper(view.getProxy(), "CameraPosition").Set(eye.data(), 3);
  view.getProxy()->UpdateVTKObjects();
}

} // namespace

DefectsWidget::DefectsWidget(vtkSMProxy* proxy, vtkSMProperty* /*property*/, QWidget* parent)
    : NarrowWidget(proxy, parent) {
  QPushButton* button = showOnlyButton("List Defects");
  pqPipelineSource* source = sourceOf(*proxy);
  if (!source) {
    return;
  }
  const auto refresh = [=] {
    button->setVisible(
        source->modifiedState() != pqProxy::UNINITIALIZED &&
        source->getOutputPort(tableOfDefects)->getDataInformation()->GetNumberOfRows() > 0);
  };
  connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), button, refresh,
          Qt::QueuedConnection);
  connect(source, &pqProxy::modifiedStateChanged, button, refresh, Qt::QueuedConnection);
  refresh();
  connect(button, &QPushButton::clicked, source, [source] {
    const pqScopedUndoSet step("List Defects");
    showTable(*source->getOutputPort(tableOfDefects), sceneOf(*source));
  });
  if (auto* selections = qobject_cast<pqSelectionManager*>(
          pqApplicationCore::instance()->manager("SELECTION_MANAGER"))) {
    connect(selections, &pqSelectionManager::selectionChanged, this,
            &DefectsWidget::followSelection, Qt::QueuedConnection);
  }
}

void DefectsWidget::followSelection() {
  pqPipelineSource* source = sourceOf(*proxy());
  if (!source) {
    return;
  }
  vtkSMSourceProxy& filter = *source->getSourceProxy();
  vtkSMSourceProxy* rows = filter.GetSelectionInput(tableOfDefects)
                               ? filter.GetSelectionOutput(tableOfDefects)
                               : nullptr;
  if (rows) {
    rows->UpdatePipeline(source->getOutputPort(0)->getDataInformation()->GetTime());
  }
  const bool isOne = rows && rows->GetDataInformation()->GetNumberOfRows() == 1;
  const int defect = isOne ? static_cast<int>(valueIn(*rows->GetDataInformation(), "Defect")) : 0;
  if (std::exchange(m_shown, defect) == defect) {
    return;
  }
  const pqScopedUndoExclude onlyShows;
  defect > 0 ? selectPointsOf(defect, filter) : filter.CleanSelectionInputs(0);
  if (pqRenderView* scene = sceneOf(*source); scene && defect > 0) {
    lookAt(*rows->GetDataInformation(), *scene);
  }
  source->renderAllViews();
}
