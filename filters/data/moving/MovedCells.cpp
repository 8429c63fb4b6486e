#include "data/moving/MovedCells.h"

#include "core/apply/Distortion.h"
#include "data/moving/NodeOrders.h"

#include <vtkCellArray.h>
#include <vtkCellData.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <Eigen/Geometry>

#include <map>

namespace transformfit {
namespace {

/// VTK takes a voxel's edges to run along the axes, in their direction.
bool keepsAxes(const Motion& motion) {
  const Matrix3 block = motion.map().linearPart();
  return motion.isUniform() && block.diagonal().minCoeff() > 0 && block.isDiagonal(1e-12);
}

bool isBox(int type) {
  return type == VTK_VOXEL || type == VTK_PIXEL;
}

bool hasBoxes(vtkUnstructuredGrid& grid) {
  for (vtkIdType cell = 0; cell < grid.GetNumberOfCells(); ++cell) {
    if (isBox(grid.GetCellType(cell))) {
      return true;
    }
  }
  return false;
}

/// Which cells of a block are mirrored.
class MirroredCells {
public:
  MirroredCells(const Block& block, const BlockMotion& motion) {
    std::set<const Motion*> mirroring;
    for (const MovingPart& part : motion.points()) {
      if (mirrors(part.motion->map(), part.viewOf(block.points))) {
        mirroring.insert(part.motion);
      }
    }
    m_hasAny = !mirroring.empty();
    if (!m_hasAny || motion.whole()) {
      return;
    }
    m_flags.resize(block.data->GetNumberOfCells());
    for (const MovingPart& part : motion.cells()) {
      for (std::size_t i = 0; i < part.indices.count && mirroring.count(part.motion) > 0; ++i) {
        m_flags[part.isAll() ? i : part.indices[i]] = true;
      }
    }
  }

  bool hasAny() const { return m_hasAny; }
  bool operator[](vtkIdType cell) const { return m_flags.empty() ? m_hasAny : m_flags[cell]; }

private:
  bool m_hasAny = false;
  std::vector<bool> m_flags; ///< empty if all are alike
};

/// `first` is the number of their first cell in the dataset.
vtkSmartPointer<vtkCellArray> reversed(vtkCellArray& cells, void (*reverse)(Ids&),
                                       const MirroredCells& mirrored, vtkIdType first) {
  auto result = vtkSmartPointer<vtkCellArray>::New();
  result->AllocateCopy(&cells);
  vtkNew<vtkIdList> list;
  Ids ids;
  for (vtkIdType cell = 0; cell < cells.GetNumberOfCells(); ++cell) {
    cells.GetCellAtId(cell, list);
    ids.assign(list->begin(), list->end());
    if (mirrored[first + cell]) {
      reverse(ids);
    }
    result->InsertNextCell(static_cast<vtkIdType>(ids.size()), ids.data());
  }
  return result;
}

/// Reverses the cells of a grid. A node order is worked out once for each kind of cell.
class Reverser {
public:
  explicit Reverser(vtkUnstructuredGrid& grid)
      : m_grid(grid), m_degrees(grid.GetCellData()->GetHigherOrderDegrees()) {}

  void reverse(vtkIdType cell, int type, Ids& ids) {
    if (type == VTK_POLYHEDRON) {
      reverseFaces(ids);
    } else if (type == VTK_POLYGON) {
      reverseLoop(ids);
    } else if (type == VTK_TRIANGLE_STRIP) {
      reverseStrip(ids);
    } else if (!ids.empty() && type != VTK_CONVEX_POINT_SET) {
      m_before = ids;
      const Ids& order = orderFor(cell, type, ids.size());
      std::transform(order.begin(), order.end(), ids.begin(),
                     [this](vtkIdType node) { return m_before[node]; });
    }
  }

  bool hasFailed() const { return m_hasFailed; }

private:
  const Ids& orderFor(vtkIdType cell, int type, std::size_t count) {
    std::array<double, 3> degrees{};
    if (m_degrees) {
      m_degrees->GetTuple(cell, degrees.data());
    }
    const auto [entry, isNew] = m_orders.try_emplace({type, count, degrees});
    if (isNew) {
      vtkNew<vtkGenericCell> example;
      if (isBox(m_grid.GetCellType(cell))) {
        example->SetCellType(type);
      } else {
        m_grid.GetCell(cell, example);
      }
      if (example->GetCellDimension() >= 2) {
        entry->second = mirroredNodeOrder(*example);
        m_hasFailed = m_hasFailed || entry->second.empty();
      }
    }
    return entry->second;
  }

  vtkUnstructuredGrid& m_grid;
  vtkDataArray* m_degrees;
  std::map<std::tuple<int, std::size_t, std::array<double, 3>>, Ids> m_orders;
  Ids m_before;
  bool m_hasFailed = false;
};

/// Returns false if a mirrored cell had to stay as it is.
bool rebuildGrid(vtkUnstructuredGrid& input, vtkUnstructuredGrid& output,
                 const MirroredCells& mirrored) {
  vtkNew<vtkUnstructuredGrid> grid;
  grid->SetPoints(output.GetPoints());
  grid->Allocate(input.GetNumberOfCells());
  Reverser reverser(input);
  vtkNew<vtkIdList> list;
  Ids ids;
  for (vtkIdType cell = 0; cell < input.GetNumberOfCells(); ++cell) {
    int type = input.GetCellType(cell);
    input.GetFaceStream(cell, list); // The plain points, unless it is a polyhedron.
    ids.assign(list->begin(), list->end());
    if (isBox(type)) {
      for (std::size_t face = 0; face + 3 < ids.size(); face += 4) {
        std::swap(ids[face + 2], ids[face + 3]); // Round the face, not row by row.
      }
      type = type == VTK_VOXEL ? VTK_HEXAHEDRON : VTK_QUAD;
    }
    if (mirrored[cell]) {
      reverser.reverse(cell, type, ids);
    }
    list->SetNumberOfIds(static_cast<vtkIdType>(ids.size()));
    std::copy(ids.begin(), ids.end(), list->begin());
    grid->InsertNextCell(type, list);
  }
  output.CopyStructure(grid);
  return !reverser.hasFailed();
}

/// Of a structured dataset, by its first cell.
bool isLeftHanded(vtkDataSet& grid) {
  if (grid.GetNumberOfCells() == 0) {
    return false;
  }
  vtkNew<vtkIdList> ids;
  grid.GetCellPoints(0, ids);
  if (ids->GetNumberOfIds() != 8) {
    return false;
  }
  const auto edge = [&](vtkIdType to) {
    Vector3 start;
    Vector3 end;
    grid.GetPoint(ids->GetId(0), start.data());
    grid.GetPoint(ids->GetId(to), end.data());
    return Vector3(end - start);
  };
  return edge(1).cross(edge(3)).dot(edge(4)) < 0;
}

} // namespace

void keepCellsValid(Run& run, const BlockMotions& motions, const Blocks& blocks,
                    const std::vector<vtkDataSet*>& outputs) {
  std::set<std::string> warnings;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const MirroredCells mirrored(blocks[i], motions[i]);
    const bool isMirrored = mirrored.hasAny();
    if (auto* surface = vtkPolyData::SafeDownCast(outputs[i]); surface && isMirrored) {
      surface->DeleteCells();
      const vtkIdType first = surface->GetNumberOfVerts() + surface->GetNumberOfLines();
      surface->SetPolys(reversed(*surface->GetPolys(), reverseLoop, mirrored, first));
      surface->SetStrips(reversed(*surface->GetStrips(), reverseStrip, mirrored,
                                  first + surface->GetNumberOfPolys()));
    } else if (auto* grid = vtkUnstructuredGrid::SafeDownCast(blocks[i].data)) {
      if ((isMirrored ||
           (motions[i].points().anyMotion(std::not_fn(keepsAxes)) && hasBoxes(*grid))) &&
          !rebuildGrid(*grid, *vtkUnstructuredGrid::SafeDownCast(outputs[i]), mirrored)) {
        warnings.insert("Some mirrored cells are inside out, since no order of their points turns "
                        "them. Apply Tetrahedralize before this filter.");
      }
    } else if (!outputs[i]->IsA("vtkImageData") && outputs[i]->GetExtentType() == VTK_3D_EXTENT &&
               (isMirrored || blocks[i].data->IsA("vtkImageData")) && isLeftHanded(*outputs[i])) {
      warnings.insert(
          "The moved structured grid is a mirror image, so its cells have a negative "
          "volume. For an image, set ImageOutput to Oriented Image or Resampled; for any "
          "grid, apply Clean to Grid before this filter.");
    }
  }
  append(run.warnings, unionOverRanks(run.executor, warnings));
}

} // namespace transformfit
