#include "NeedsDecorator.h"

#include "Pipeline.h"

#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqPropertyWidget.h>
#include <pqServer.h>
#include <pqTimeKeeper.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>

#include <QRegularExpression>

namespace {

/// QGIS points and world files, such as .pgw and .tifw. A writer is only ever for the latter.
bool hasPixels(vtkSMProxy& proxy) {
  static const QRegularExpression extension(R"(\.(points|wld|\w{2,4}w)$)",
                                            QRegularExpression::CaseInsensitiveOption);
  return !proxy.GetProperty("Report") ||
         extension.match(vtkSMPropertyHelper(&proxy, "FileName").GetAsString()).hasMatch();
}

bool hasTime(vtkSMProxy& filter) {
  pqOutputPort* target = inputOf(filter, "Target");
  return target && (target->getDataInformation()->GetHasTime() ||
                    target->getServer()->getTimeKeeper()->getNumberOfTimeStepValues() > 0);
}

} // namespace

NeedsDecorator::NeedsDecorator(vtkPVXMLElement* xml, pqPropertyWidget* parent)
    : pqPropertyWidgetDecorator(xml, parent) {
  if (pqPipelineSource* source = sourceOf(*parent->proxy())) {
    connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), this,
            &NeedsDecorator::visibilityChanged);
  }
}

bool NeedsDecorator::canShowWidget(bool /*showsAdvanced*/) const {
  vtkSMProxy& proxy = *parentWidget()->proxy();
  vtkSMProperty* property = parentWidget()->property();
  if (property && !property->IsValueDefault()) {
    return true;
  }
  const QString what = xml()->GetAttributeOrEmpty("what");
  return what == "pixels" ? hasPixels(proxy)
         : what == "time" ? hasTime(proxy)
                          : !arraysOf(proxy, what == "directions").isEmpty();
}
