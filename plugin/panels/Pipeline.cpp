#include "Pipeline.h"

#include <pqApplicationCore.h>
#include <pqDataRepresentation.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <pqServerManagerModel.h>
#include <vtkDataObject.h>
#include <vtkNew.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkPVDataSetAttributesInformation.h>
#include <vtkSMParaViewPipelineControllerWithRendering.h>
#include <vtkSMPropertyHelper.h>

#include <QRegularExpression>

pqPipelineSource* sourceOf(vtkSMProxy& proxy) {
  return pqApplicationCore::instance()->getServerManagerModel()->findItem<pqPipelineSource*>(
      &proxy);
}

QList<pqRenderView*> renderViews() {
  pqApplicationCore* core = pqApplicationCore::instance();
  return core ? core->getServerManagerModel()->findItems<pqRenderView*>() : QList<pqRenderView*>();
}

pqOutputPort* inputOf(vtkSMProxy& filter, const char* property) {
  if (!filter.GetProperty(property)) {
    return nullptr;
  }
  const vtkSMPropertyHelper input(&filter, property);
  vtkSMProxy* producer = input.GetNumberOfElements() > 0 ? input.GetAsProxy() : nullptr;
  pqPipelineSource* source = producer ? sourceOf(*producer) : nullptr;
  return source ? source->getOutputPort(static_cast<int>(input.GetOutputPort())) : nullptr;
}

bool isShown(pqOutputPort& port, pqRenderView& view) {
  pqDataRepresentation* representation = port.getRepresentation(&view);
  return representation && representation->isVisible();
}

void setShown(pqOutputPort& port, pqRenderView& view, bool isVisible) {
  const vtkNew<vtkSMParaViewPipelineControllerWithRendering> controller;
  controller->SetVisibility(port.getSourceProxy(), port.getPortNumber(), view.getViewProxy(),
                            isVisible);
}

QStringList arraysOf(vtkSMProxy& filter, bool mayTurn) {
  static const QRegularExpression component(
      R"(^[xyzXYZ][-_ ]|^[uvwUVW]$|([a-z][XYZ]|[A-Z][xyz]|[xyzXYZ]{2}|[-_.: ][xyzXYZ]|^[a-zA-Z]([xyzXYZ]|\d+))( ?[[(].*)?$)");
  QStringList names;
  pqOutputPort* input = inputOf(filter, "Input");
  QStringList ofTarget; // A file with both sides has the other one as arrays.
  vtkPVArrayInformation* columns =
      input
          ? input->getDataInformation()->GetArrayInformation("TargetColumns", vtkDataObject::FIELD)
          : nullptr;
  for (int index = 0; columns && index < columns->GetNumberOfStringValues(); ++index) {
    ofTarget.append(QString::fromUtf8(columns->GetStringValue(index)));
  }
  for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL}) {
    vtkPVDataSetAttributesInformation* arrays =
        input ? input->getDataInformation()->GetAttributeInformation(kind) : nullptr;
    for (int index = 0; arrays && index < arrays->GetNumberOfArrays(); ++index) {
      vtkPVArrayInformation& array = *arrays->GetArrayInformation(index);
      const QString name = QString::fromUtf8(array.GetName());
      if (array.GetDataType() != VTK_STRING && !ofTarget.contains(name) && !names.contains(name) &&
          (!mayTurn || array.GetNumberOfComponents() > 1 || component.match(name).hasMatch())) {
        names.append(name);
      }
    }
  }
  return names;
}
