#include "data/results/MeanShape.h"

#include "data/Arrays.h"
#include "data/OuterCells.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace transformfit {
namespace {

/// Verts, lines, polygons and strips.
using CellArrays = std::array<vtkNew<vtkCellArray>, 4>;

/// Adds the block's surface cells, for points that start at `offset`. Ghost cells are left out.
void addSurfaceCells(vtkDataSet& data, vtkIdType offset, const CellArrays& cells) {
  std::vector<vtkIdType> originals;
  const vtkSmartPointer<vtkPolyData> surface = outerCellsOf(data, originals);
  vtkDataArray* ghosts = surface->GetCellData()->GetArray(vtkDataSetAttributes::GhostArrayName());
  const std::array own{surface->GetVerts(), surface->GetLines(), surface->GetPolys(),
                       surface->GetStrips()};
  vtkNew<vtkIdList> ids;
  vtkIdType number = 0;
  for (std::size_t kind = 0; kind < own.size(); ++kind) {
    for (vtkIdType cell = 0; cell < own[kind]->GetNumberOfCells(); ++cell, ++number) {
      own[kind]->GetCellAtId(cell, ids);
      for (vtkIdType& id : *ids) {
        id = offset + originals[id];
      }
      if (!ghosts || ghosts->GetComponent(number, 0) == 0) {
        cells[kind]->InsertNextCell(ids);
      }
    }
  }
}

/// Appends the block's values of a point array, or empty ones.
void appendPointValues(const Block& block, const std::string& name, vtkIdType offset,
                       vtkPointData& arrays) {
  vtkAbstractArray* own = block.data->GetPointData()->GetAbstractArray(name.c_str());
  if (own && offset == 0) {
    const auto copy = vtk::TakeSmartPointer(own->NewInstance());
    copy->DeepCopy(own);
    copy->SetName(name.c_str());
    arrays.AddArray(copy);
  } else if (vtkAbstractArray* all = arrays.GetAbstractArray(name.c_str());
             all && own && own->GetDataType() == all->GetDataType()) {
    all->InsertTuples(offset, own->GetNumberOfTuples(), 0, own);
  } else {
    arrays.RemoveArray(name.c_str());
  }
}

void scatter(const Cloud& values, const std::vector<std::int64_t>& landmarks, double* triples) {
  for (std::size_t i = 0; i < landmarks.size(); ++i) {
    Eigen::Map<Vector3>(triples + 3 * i) =
        landmarks[i] < 0 ? Vector3::Constant(notANumber) : values[landmarks[i]];
  }
}

} // namespace

void fillMeanShape(Run& run, const Blocks& blocks, const Member& first,
                   const SpecimenInputs& inputs, const ShapeAlignment& result,
                   const std::string& idArray, vtkPolyData& output) {
  vtkPointData& arrays = *output.GetPointData();
  const std::set<std::string> names{"Label", idArray.empty() ? "Label" : idArray};
  std::vector<std::int64_t> landmarks;
  const CellArrays cells;
  for (const std::size_t block : first.blocks) {
    const auto offset = static_cast<vtkIdType>(landmarks.size());
    addSurfaceCells(*blocks[block].data, offset, cells);
    for (const std::string& name : names) {
      appendPointValues(blocks[block], name, offset, arrays);
    }
    const std::vector<std::int64_t> own = inputs.landmarksOf(block);
    landmarks.insert(landmarks.end(), own.begin(), own.end());
  }

  // Landmarks that the first specimen lacks must come last, so the last rank with points adds them.
  const std::vector<std::size_t> sizes =
      gatherValues<std::size_t>(run.executor, {landmarks.size()});
  const bool isLast =
      !landmarks.empty() && std::all_of(sizes.begin() + run.executor.rank() + 1, sizes.end(),
                                        [](std::size_t size) { return size == 0; });
  for (std::size_t landmark = inputs.countInFirst(); isLast && landmark < result.mean.size();
       ++landmark) {
    const auto point = static_cast<vtkIdType>(landmarks.size());
    landmarks.push_back(static_cast<std::int64_t>(landmark));
    cells[0]->InsertNextCell(1, &point);
    for (int i = 0; i < arrays.GetNumberOfArrays(); ++i) {
      arrays.GetAbstractArray(i)->InsertVariantValue(point, vtkVariant(inputs.idOf(landmark)));
    }
  }
  output.SetVerts(cells[0]);
  output.SetLines(cells[1]);
  output.SetPolys(cells[2]);
  output.SetStrips(cells[3]);

  const RealArray coordinates = newRealArray("Points", 3, landmarks.size(), false);
  scatter(result.mean, landmarks, coordinates.sink.doubles);
  vtkNew<vtkPoints> points;
  points->SetData(coordinates.array);
  output.SetPoints(points);

  const std::vector<Cloud>& modes = result.components.modes;
  std::vector<double*> sinks;
  for (std::size_t mode = 0; mode < modes.size(); ++mode) {
    const std::string name = "Mode" + std::to_string(mode + 1);
    const auto array = newArray<vtkDoubleArray>(name.c_str(), 3, landmarks.size(), run.memory);
    arrays.AddArray(array);
    sinks.push_back(array->GetPointer(0));
  }
  run.executor.forEach(modes.size(),
                       [&](std::size_t mode) { scatter(modes[mode], landmarks, sinks[mode]); });
  if (!modes.empty()) {
    arrays.SetActiveVectors("Mode1");
  }
}

} // namespace transformfit
