#include "vtkSMDisplayDefaultsHelper.h"

#include "CategoryColours.h"
#include "DeviationColours.h"
#include "PointDisplay.h"

#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkObjectFactory.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxyManager.h>
#include <vtkSMSessionProxyManager.h>
#include <vtkSMSourceProxy.h>
#include <vtkWeakPointer.h>

#include <array>
#include <string>

namespace {

/// A spreadsheet that opens on an empty table turns to the field data.
void showRows(vtkSMProxy& representation) {
  for (unsigned int i = 0; i < representation.GetNumberOfConsumers(); ++i) {
    vtkSMProxy* view = representation.GetConsumerProxy(i);
    if (view && view->GetProperty("FieldAssociation")) {
      vtkSMPropertyHelper(view, "FieldAssociation").Set(vtkDataObject::ROW);
      view->UpdateVTKObjects();
    }
  }
}

vtkPVDataInformation& dataOf(vtkSMProxy& representation) {
  const vtkSMPropertyHelper input(&representation, "Input");
  return *vtkSMSourceProxy::SafeDownCast(input.GetAsProxy())
              ->GetDataInformation(input.GetOutputPort());
}

bool isEmpty(vtkPVDataInformation& data) {
  return data.GetNumberOfPoints() == 0 && data.GetNumberOfRows() == 0;
}

bool isInputOf(vtkSMProxy& filter, vtkSMProxy& other) {
  for (unsigned int i = 0; i < filter.GetNumberOfProducers(); ++i) {
    if (filter.GetProducerProxy(i) == &other) {
      return true;
    }
  }
  return false;
}

bool isScanFilter(vtkSMProxy& filter) {
  return std::string(filter.GetXMLName()) == "RegisterScans";
}

/// ParaView sets a representation up once, so after a failed first run it would stay plain.
class FirstDataWatcher : public vtkCommand {
public:
  vtkWeakPointer<vtkSMProxy> representation;

  void Execute(vtkObject* caller, unsigned long /*event*/, void* /*callData*/) override {
    const bool isAttached =
        representation && vtkSMPropertyHelper(representation, "Input").GetAsProxy() == caller;
    if (isAttached && isEmpty(dataOf(*representation))) {
      return;
    }
    const vtkSmartPointer<vtkCommand> self = this;
    caller->RemoveObserver(this);
    if (!isAttached) {
      return;
    }
    vtkPVDataInformation& data = dataOf(*representation);
    if (data.GetNumberOfRows() > 0) {
      showRows(*representation);
    } else if (auto* coloured = vtkSMPVRepresentationProxy::SafeDownCast(representation)) {
      showPoints(data, *coloured);
      if (isScanFilter(*vtkSMProxy::SafeDownCast(caller))) {
        showScans(data, *coloured);
      } else if (vtkSMProxy::SafeDownCast(caller)->GetProperty("Marks")) {
        showDatums(data, *coloured);
      }
      if (data.GetArrayInformation("ResidualDistance", vtkDataObject::POINT) &&
          !data.GetArrayInformation("DeviationRange", vtkDataObject::FIELD) &&
          !coloured->GetUsingScalarColoring()) {
        coloured->SetScalarColoring("ResidualDistance", vtkDataObject::POINT);
        coloured->RescaleTransferFunctionToDataRange("ResidualDistance", vtkDataObject::POINT);
      }
    }
  }
};

class RepresentationWatcher : public vtkCommand {
public:
  vtkWeakPointer<vtkSMSourceProxy> source;

  void Execute(vtkObject* manager, unsigned long /*event*/, void* callData) override {
    if (!source) {
      manager->RemoveObserver(this);
      return;
    }
    using Registration = vtkSMProxyManager::RegisteredProxyInformation;
    const auto* registration = static_cast<Registration*>(callData);
    vtkSMProxy* proxy = registration->Type == Registration::PROXY ? registration->Proxy : nullptr;
    if (!proxy || !proxy->IsA("vtkSMRepresentationProxy") || !proxy->GetProperty("Input")) {
      return;
    }
    if (vtkSMProxy* shown = vtkSMPropertyHelper(proxy, "Input").GetAsProxy(); shown != source) {
      if (shown && isInputOf(*source, *shown)) {
        revealPoints(dataOf(*proxy), *proxy);
      }
      return;
    }
    if (proxy->GetProperty("LineWidth") && source->GetProperty("Magnification")) {
      vtkSMPropertyHelper(proxy, "LineWidth").Set(3);
      proxy->UpdateVTKObjects();
    } else if (proxy->GetProperty("GaussianRadius")) {
      showPoints(dataOf(*proxy), *proxy);
      if (isScanFilter(*source)) {
        showScans(dataOf(*proxy), *proxy);
      } else if (source->GetProperty("Marks")) {
        showDatums(dataOf(*proxy), *proxy);
      } else if (source->GetProperty("LowerTolerance")) {
        showDeviation(*source, *proxy);
      } else if (auto* coloured = vtkSMPVRepresentationProxy::SafeDownCast(proxy);
                 coloured && source->GetProperty("PointsAreDisplaced") &&
                 !isEmpty(dataOf(*proxy))) {
        coloured->SetScalarColoring("Deformation", vtkDataObject::POINT);
        coloured->RescaleTransferFunctionToDataRange("Deformation", vtkDataObject::POINT);
      }
    } else if (proxy->GetProperty("OnCards") && source->GetProperty("LowerTolerance")) {
      constexpr std::array black{0.0, 0.0, 0.0};
      vtkSMPropertyHelper(proxy, "OnCards").Set(1);
      vtkSMPropertyHelper(proxy, "Color").Set(black.data(), 3);
      proxy->UpdateVTKObjects();
    } else if (proxy->GetProperty("Justification")) {
      vtkSMPropertyHelper(proxy, "Justification").Set("Left");
      vtkSMPropertyHelper(proxy, "FontSize").Set(14); // Fits beside a spreadsheet.
      proxy->UpdateVTKObjects();
    }
    if (isEmpty(dataOf(*proxy))) {
      const auto watcher = vtk::TakeSmartPointer(new FirstDataWatcher);
      watcher->representation = proxy;
      source->AddObserver(vtkCommand::UpdateDataEvent, watcher);
    }
  }
};

} // namespace

vtkStandardNewMacro(vtkSMDisplayDefaultsHelper);

void vtkSMDisplayDefaultsHelper::PostInitializeProxy(vtkSMProxy* proxy, vtkPVXMLElement* /*hint*/,
                                                     vtkMTimeType /*time*/) {
  const auto watcher = vtk::TakeSmartPointer(new RepresentationWatcher);
  watcher->source = vtkSMSourceProxy::SafeDownCast(proxy);
  proxy->GetSessionProxyManager()->AddObserver(vtkCommand::RegisterEvent, watcher);
}

void vtkSMDisplayDefaultsHelper::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
