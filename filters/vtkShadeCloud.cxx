#include "vtkShadeCloud.h"

#include "core/sums/ThisRank.h"
#include "core/surface/Normals.h"
#include "data/Arrays.h"
#include "data/Vertices.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkCellArray.h>
#include <vtkFloatArray.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

using namespace transformfit;

vtkStandardNewMacro(vtkShadeCloud);

int vtkShadeCloud::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataSet");
  return 1;
}

int vtkShadeCloud::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputVector,
                               vtkInformationVector* outputVector) try {
  vtkPointSet* input = vtkPointSet::GetData(inputVector[0]);
  vtkPolyData& output = *vtkPolyData::GetData(outputVector);
  if (!input || input->GetNumberOfPoints() == 0) {
    return 1;
  }
  const PointView points = pointsOf(*input);
  output.SetPoints(input->GetPoints());
  output.SetVerts(cellsInOrder(points.size()));
  output.GetPointData()->ShallowCopy(input->GetPointData());
  output.GetFieldData()->ShallowCopy(input->GetFieldData());
  if (vtkDataArray* own = input->GetPointData()->GetNormals()) {
    const auto copy = vtk::TakeSmartPointer(own->NewInstance());
    copy->ShallowCopy(own);
    copy->SetName(NormalsName);
    output.GetPointData()->AddArray(copy);
  } else {
    PipelineExecutor pipeline(*this);
    ThisRank threads(pipeline);
    const auto normals = newArray<vtkFloatArray>(NormalsName, 3, points.size());
    estimateNormalsForShading(threads, points, normals->GetPointer(0));
    output.GetPointData()->AddArray(normals);
  }
  return 1;
} catch (const std::exception& error) {
  vtkErrorMacro(<< "The points are drawn without shading: " << error.what());
  return 1;
}

void vtkShadeCloud::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
