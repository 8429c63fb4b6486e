#include "PointDisplay.h"

#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <string>

namespace {

constexpr int landmarkLimit = 2000;

/// The client sees counts only: vertices come as one cell for each point, or one for all.
bool areOnlyPoints(vtkPVDataInformation& data) {
  const auto points = data.GetNumberOfPoints();
  const auto cells = data.GetNumberOfCells();
  return points > 0 &&
         (cells == 0 || (data.DataSetTypeIsA("vtkPolyData") && (cells == points || cells == 1)));
}

} // namespace

void showPoints(vtkPVDataInformation& data, vtkSMProxy& representation) {
  if (!areOnlyPoints(data)) {
    return;
  }
  const bool areLandmarks = data.GetNumberOfPoints() <= landmarkLimit;
  // Many specimens get smaller dots, so that their mean stands out.
  const int sizeOfLandmarks = data.GetNumberOfDataSets() > 2 && data.IsCompositeDataSet() ? 6 : 10;
  vtkSMPropertyHelper(&representation, "PointSize").Set(areLandmarks ? sizeOfLandmarks : 3);
  vtkSMPropertyHelper(&representation, "RenderPointsAsSpheres").Set(areLandmarks ? 1 : 0);
  if (!areLandmarks) {
    vtkSMPropertyHelper(&representation, "Representation").Set("Shaded Points");
  } else if (data.GetNumberOfCells() == 0) {
    // This representation needs no cells, and at radius 0 it draws plain points.
    vtkSMPropertyHelper(&representation, "Representation").Set("Point Gaussian");
    vtkSMPropertyHelper(&representation, "GaussianRadius").Set(0.0);
  }
  representation.UpdateVTKObjects();
}

bool revealPoints(vtkPVDataInformation& data, vtkSMProxy& representation) {
  if (!areOnlyPoints(data) || !representation.GetProperty("GaussianRadius")) {
    return false;
  }
  const std::string style = vtkSMPropertyHelper(&representation, "Representation").GetAsString();
  const bool isInvisible =
      data.GetNumberOfCells() == 0 && style != "Point Gaussian" && style != "Shaded Points";
  if (isInvisible || (style == "Surface" && data.GetNumberOfPoints() > landmarkLimit)) {
    showPoints(data, representation);
  }
  return isInvisible;
}
