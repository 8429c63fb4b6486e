#include "vtkMarkDatums.h"

#include "base/Printing.h"
#include "core/base/Text.h"
#include "core/registration/datums/DatumMarks.h"
#include "data/Arrays.h"
#include "data/Fields.h"
#include "data/OuterCells.h"
#include "data/Run.h"
#include "data/input/CurvedCells.h"
#include "data/input/DatumInputs.h"
#include "data/input/LandmarkData.h"
#include "data/input/SurfaceInputs.h"
#include "data/input/Triangulation.h"

#include <vtkCellData.h>
#include <vtkIdList.h>
#include <vtkObjectFactory.h>
#include <vtkTriangleFilter.h>
#include <vtkUnsignedCharArray.h>

using namespace transformfit;

namespace {

/// Without strips, of which one may run over several faces.
vtkSmartPointer<vtkPolyData> polygonsOf(vtkDataSet& data, int subdivisions) {
  vtkSmartPointer<vtkPolyData> surface = outerCellsOf(data, subdivisions);
  if (surface->GetNumberOfStrips() == 0) {
    return surface;
  }
  const vtkNew<vtkTriangleFilter> triangles;
  triangles->SetInputData(shallowCopyOf(*surface));
  triangles->Update();
  return triangles->GetOutput();
}

/// The marks go over those that the surface has already. Counts the cells of each datum.
void markCells(const DatumMarks& marks, vtkPolyData& surface, Eigen::Vector3d& counts) {
  vtkDataArray* earlier = surface.GetCellData()->GetArray(markedDatums);
  const auto datums = newArray<vtkUnsignedCharArray>(markedDatums, 1, surface.GetNumberOfCells());
  datums->Fill(0);
  const PointView points = pointsOf(surface);
  const vtkIdType first = surface.GetNumberOfVerts() + surface.GetNumberOfLines();
  const vtkNew<vtkIdList> ids;
  for (vtkIdType cell = 0; cell < surface.GetNumberOfPolys(); ++cell) {
    surface.GetPolys()->GetCellAtId(cell, ids);
    Cloud corners;
    for (const vtkIdType id : *ids) {
      corners.push_back(points[id]);
    }
    std::vector<Triangle> triangles;
    triangulate(corners, triangles);
    const double before = earlier ? earlier->GetComponent(first + cell, 0) : 0;
    const int datum = marks.datumOf(triangles).value_or(
        before >= 1 && before <= 3 ? static_cast<int>(before) : 0);
    datums->SetValue(first + cell, static_cast<unsigned char>(datum));
    if (datum > 0) {
      ++counts[datum - 1];
    }
  }
  surface.GetCellData()->AddArray(datums);
}

} // namespace

vtkStandardNewMacro(vtkMarkDatums);

void vtkMarkDatums::AddMarkValue(double value) {
  this->Marks.push_back(value);
  this->Modified();
}

void vtkMarkDatums::ClearMarks() {
  this->Marks.clear();
  this->Modified();
}

int vtkMarkDatums::GetOutputType(int /*port*/, vtkDataObject* input) const {
  return !input || !input->IsA("vtkCompositeDataSet") ? VTK_POLY_DATA
         : input->IsA("vtkDataObjectTree")            ? input->GetDataObjectType()
                                                      : VTK_MULTIBLOCK_DATA_SET;
}

void vtkMarkDatums::Execute(Run& run) {
  const Blocks design(run.inputs[0], "Input");
  design.requirePoints(run.executor);
  const DatumMarks marks(run.executor, surfaceUnlessCloud(run.executor, design, 3).triangles,
                         this->Marks, this->FeatureAngle);
  const int subdivisions = subdivisionsFor(run.executor, design);
  struct Counts {
    Eigen::Vector3d ofCells = Eigen::Vector3d::Zero();
    void operator+=(const Counts& other) { ofCells += other.ofCells; }
  } counts;
  copyStructure(
      *run.inputs[0], *run.outputs[0], [](vtkDataObject& /*leaf*/) { return VTK_POLY_DATA; },
      [&](vtkDataObject& leaf, vtkDataObject& copy) {
        if (auto* data = vtkDataSet::SafeDownCast(&leaf)) {
          copy.ShallowCopy(polygonsOf(*data, subdivisions));
          copy.GetFieldData()->ShallowCopy(leaf.GetFieldData());
          markCells(marks, *vtkPolyData::SafeDownCast(&copy), counts.ofCells);
        }
      });
  counts = sumOverRanks(run.executor, counts);
  std::vector<std::string> lines;
  lines.reserve(3);
  for (int datum = 0; datum < 3; ++datum) {
    lines.push_back("Datum " + std::to_string(datum + 1) + ": " +
                    counted(static_cast<std::int64_t>(counts.ofCells[datum]), "cell"));
  }
  if (const std::string unit = coordinateUnitOf(run.executor, *run.inputs[0]); !unit.empty()) {
    addText(*run.fields, "CoordinateUnit", unit);
  }
  addText(*run.fields, "Summary", joined(lines, "\n"));
}

void vtkMarkDatums::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Marks", this->Marks);
  printProperty(os, indent, "FeatureAngle", this->FeatureAngle);
}
