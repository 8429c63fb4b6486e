#include "CategoryColours.h"

#include <vtkDataObject.h>
#include <vtkMath.h>
#include <vtkPVArrayInformation.h>
#include <vtkPVDataInformation.h>
#include <vtkSMPVRepresentationProxy.h>
#include <vtkSMPropertyHelper.h>

#include <array>
#include <cmath>
#include <string>

// ParaView's block colours repeat after twelve, and do not reach clouds without cells.
void showScans(vtkPVDataInformation& data, vtkSMProxy& representation) {
  vtkPVArrayInformation* ids = data.GetArrayInformation("ScanId", vtkDataObject::POINT);
  auto* coloured = vtkSMPVRepresentationProxy::SafeDownCast(&representation);
  if (!ids || !coloured) {
    return;
  }
  coloured->SetScalarColoring("ScanId", vtkDataObject::POINT);
  vtkSMProxy* table = vtkSMPropertyHelper(coloured, "LookupTable").GetAsProxy();
  if (!table) {
    return;
  }
  vtkSMPropertyHelper(table, "IndexedLookup").Set(1);
  vtkSMPropertyHelper annotations(table, "Annotations");
  vtkSMPropertyHelper colours(table, "IndexedColors");
  // An earlier filter with more scans shares the table.
  const auto count = static_cast<unsigned int>(ids->GetComponentRange(0)[1]) + 1;
  for (unsigned int scan = annotations.GetNumberOfElements() / 2; scan < count; ++scan) {
    constexpr double goldenTurn = 0.381966; // Each hue falls into the widest gap of those before.
    constexpr double firstHue = 0.58;
    constexpr std::array<double, 3> saturations{0.8, 0.55, 0.95};
    constexpr std::array<double, 2> values{0.95, 0.75};
    const std::array<double, 3> hsv{std::fmod(firstHue + goldenTurn * scan, 1.0),
                                    saturations.at(scan / 5 % 3), values.at(scan / 8 % 2)};
    std::array<double, 3> rgb{};
    vtkMath::HSVToRGB(hsv.data(), rgb.data());
    for (unsigned int channel = 0; channel < 3; ++channel) {
      colours.Set(3 * scan + channel, rgb.at(channel));
    }
    annotations.Set(2 * scan, std::to_string(scan).c_str());
    annotations.Set(2 * scan + 1, std::to_string(scan).c_str());
  }
  table->UpdateVTKObjects();
}

void showDatums(vtkPVDataInformation& data, vtkSMProxy& representation) {
  auto* coloured = vtkSMPVRepresentationProxy::SafeDownCast(&representation);
  if (!coloured || !data.GetArrayInformation("DatumFeature", vtkDataObject::CELL)) {
    return;
  }
  coloured->SetScalarColoring("DatumFeature", vtkDataObject::CELL);
  if (vtkSMProxy* table = vtkSMPropertyHelper(coloured, "LookupTable").GetAsProxy()) {
    constexpr std::array colours{0.85, 0.85, 0.85, 0.12, 0.44, 0.71,
                                 0.91, 0.5,  0.1,  0.58, 0.4,  0.74};
    constexpr std::array annotations{"0", "none", "1", "1", "2", "2", "3", "3"};
    vtkSMPropertyHelper(table, "IndexedColors").Set(colours.data(), colours.size());
    for (unsigned int i = 0; i < annotations.size(); ++i) {
      vtkSMPropertyHelper(table, "Annotations").Set(i, annotations.at(i));
    }
    // Last, or the GUI would ask the user for the annotations.
    vtkSMPropertyHelper(table, "IndexedLookup").Set(1);
    table->UpdateVTKObjects();
  }
}
