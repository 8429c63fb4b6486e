#include "data/input/CloudInputs.h"

#include "data/Arrays.h"
#include "data/VtkVersions.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkCellData.h>
#include <vtkDataSetSurfaceFilter.h>
#include <vtkIdList.h>
#include <vtkPolyData.h>
#include <vtkPolygon.h>
#include <vtkUnsignedCharArray.h>

#include <Eigen/Geometry>
#include <vtkImageData.h>
#include <vtkPointData.h>

namespace transformfit {
namespace {

bool hasVolumeCells(Executor& executor, const Blocks& blocks) {
  const auto isVolume = [](const Block& block) {
    const vtkIdType cells = block.data->IsA("vtkPolyData") ? 0 : block.data->GetNumberOfCells();
    for (vtkIdType cell = 0; cell < cells; ++cell) {
      if (dimensionOfCellType(block.data->GetCellType(cell)) == 3) {
        return true;
      }
    }
    return false;
  };
  return onAnyRank(executor, std::any_of(blocks.begin(), blocks.end(), isVolume));
}

void makeOneCell(vtkImageData& image) {
  Vector3 origin;
  image.GetPoint(0, origin.data());
  const Eigen::Array3i steps = Eigen::Array3i(image.GetDimensions()) - 1;
  const Vector3 spacing = Eigen::Array3d(image.GetSpacing()) * steps.max(1).cast<double>();
  image.GetPointData()->Initialize();
  image.GetCellData()->Initialize();
  image.SetExtent(0, std::min(steps[0], 1), 0, std::min(steps[1], 1), 0, std::min(steps[2], 1));
  image.SetOrigin(origin.data());
  image.SetSpacing(spacing.data());
}

vtkSmartPointer<vtkPolyData> outerCellsOf(vtkDataSet& data) {
  if (auto* surface = vtkPolyData::SafeDownCast(&data)) {
    return surface;
  }
  // A copy, since a filter would take the input over into its own pipeline.
  const auto copy = vtk::TakeSmartPointer(data.NewInstance());
  copy->ShallowCopy(&data);
  if (auto* image = vtkImageData::SafeDownCast(copy);
      image && !data.GetCellGhostArray() && !data.GetPointGhostArray()) {
    makeOneCell(*image); // It has the same faces, and a scanned map has millions of pixels.
  }
  vtkNew<vtkDataSetSurfaceFilter> filter;
  filter->SetInputData(copy);
  filter->Update();
  return filter->GetOutput();
}

/// Calls `visit` with the corners of each cell that is no ghost. `firstCell` is the first one's id.
template <typename Visit>
void forEachCell(vtkPolyData& data, vtkCellArray& cells, vtkIdType firstCell, const Visit& visit) {
  const PointView points = pointsOf(data);
  vtkUnsignedCharArray* ghosts = data.GetCellGhostArray();
  constexpr int absent = vtkDataSetAttributes::DUPLICATECELL | vtkDataSetAttributes::HIDDENCELL;
  vtkNew<vtkIdList> ids;
  Cloud corners;
  for (vtkIdType cell = 0; cell < cells.GetNumberOfCells(); ++cell) {
    if (!ghosts || (ghosts->GetValue(firstCell + cell) & absent) == 0) {
      cells.GetCellAtId(cell, ids);
      corners.clear();
      for (const vtkIdType id : *ids) {
        corners.push_back(points[id]);
      }
      visit(corners);
    }
  }
}

void addPolygon(const Cloud& corners, std::vector<Triangle>& triangles) {
  const auto count = static_cast<vtkIdType>(corners.size());
  const bool isConvexQuad =
      count == 4 && (corners[1] - corners[0])
                            .cross(corners[2] - corners[0])
                            .dot((corners[2] - corners[0]).cross(corners[3] - corners[0])) > 0;
  if (count > 3 && !isConvexQuad) { // A fan would cover the hollows.
    vtkNew<vtkPolygon> polygon;
    polygon->GetPoints()->SetDataTypeToDouble();
    for (vtkIdType i = 0; i < count; ++i) {
      polygon->GetPointIds()->InsertId(i, i);
      polygon->GetPoints()->InsertPoint(i, Vector3(corners[i] - corners[0]).data());
    }
    vtkNew<vtkIdList> ids;
    vtkNew<vtkPoints> unused;
    if (polygon->Triangulate(0, ids, unused) != 0) {
      for (vtkIdType i = 0; i + 2 < ids->GetNumberOfIds(); i += 3) {
        triangles.push_back(
            {corners[ids->GetId(i)], corners[ids->GetId(i + 1)], corners[ids->GetId(i + 2)]});
      }
      return;
    }
  }
  for (vtkIdType i = 2; i < count; ++i) {
    triangles.push_back({corners[0], corners[i - 1], corners[i]});
  }
}

void addCells(vtkPolyData& data, int dimension, std::vector<Triangle>& triangles) {
  const vtkIdType firstLine = data.GetNumberOfVerts();
  const vtkIdType firstPolygon = firstLine + data.GetNumberOfLines();
  if (dimension == 2) {
    forEachCell(data, *data.GetLines(), firstLine, [&](const Cloud& corners) {
      for (std::size_t i = 1; i < corners.size(); ++i) {
        triangles.push_back({corners[i - 1], corners[i], corners[i]});
      }
    });
    return;
  }
  forEachCell(data, *data.GetPolys(), firstPolygon,
              [&](const Cloud& corners) { addPolygon(corners, triangles); });
  forEachCell(data, *data.GetStrips(), firstPolygon + data.GetNumberOfPolys(),
              [&](const Cloud& corners) {
                for (std::size_t i = 2; i < corners.size(); ++i) {
                  triangles.push_back({corners[i - 2], corners[i - 1], corners[i]});
                }
              });
}

} // namespace

std::vector<CloudSegment> cloudOf(const Blocks& blocks, const Ownership& ownership) {
  std::vector<CloudSegment> segments;
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    const std::vector<std::uint8_t>& flags = ownership.flags[block];
    segments.push_back({blocks[block].points, flags.empty() ? nullptr : flags.data()});
  }
  return segments;
}

std::vector<Triangle> surfaceOf(Executor& executor, const Blocks& target, const Blocks& source,
                                int dimension) {
  if (hasVolumeCells(executor, source) && hasVolumeCells(executor, target)) {
    return {};
  }
  std::vector<Triangle> triangles;
  std::vector<const Block*> clouds;
  for (const Block& block : target) {
    const auto cells = outerCellsOf(*block.data);
    addCells(*cells, dimension, triangles);
    const vtkIdType count = dimension == 2 ? cells->GetNumberOfLines()
                                           : cells->GetNumberOfPolys() + cells->GetNumberOfStrips();
    if (count == 0) {
      clouds.push_back(&block);
    }
  }
  if (onAnyRank(executor, !triangles.empty())) {
    for (const Block* block : clouds) {
      for (std::size_t i = 0; i < block->size(); ++i) {
        triangles.push_back({block->points[i], block->points[i], block->points[i]});
      }
    }
  }
  return triangles;
}

} // namespace transformfit
