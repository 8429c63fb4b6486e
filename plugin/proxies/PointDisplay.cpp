#include "PointDisplay.h"

#include <vtkPVDataInformation.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>

#include <string>

void showPoints(vtkPVDataInformation& data, vtkSMProxy& representation) {
  const auto points = data.GetNumberOfPoints();
  const auto cells = data.GetNumberOfCells();
  // The client sees counts only: vertices come as one cell for each point, or one for all.
  const bool isBare = data.DataSetTypeIsA("vtkPolyData") && (cells == points || cells == 1);
  if (points == 0 || (cells > 0 && !isBare)) {
    return;
  }
  constexpr int landmarkLimit = 2000;
  const int sizeOfLandmarks = data.GetNumberOfDataSets() > 2 && data.IsCompositeDataSet()
                                  ? 6
                                  : 10; // Their mean stands out.
  vtkSMPropertyHelper(&representation, "PointSize")
      .Set(points <= landmarkLimit ? sizeOfLandmarks : 3);
  vtkSMPropertyHelper(&representation, "RenderPointsAsSpheres")
      .Set(points <= landmarkLimit ? 1 : 0);
  if (cells == 0) {
    // This representation needs no cells, and at radius 0 it draws plain points.
    vtkSMPropertyHelper(&representation, "Representation").Set("Point Gaussian");
    vtkSMPropertyHelper(&representation, "GaussianRadius").Set(0.0);
  }
  representation.UpdateVTKObjects();
}

bool revealPoints(vtkPVDataInformation& data, vtkSMProxy& representation) {
  const bool isInvisible = data.GetNumberOfPoints() > 0 && data.GetNumberOfCells() == 0 &&
                           representation.GetProperty("GaussianRadius") &&
                           vtkSMPropertyHelper(&representation, "Representation").GetAsString() !=
                               std::string("Point Gaussian");
  if (isInvisible) {
    showPoints(data, representation);
  }
  return isInvisible;
}
