#include "data/moving/Orientation.h"

#include <vtkCellArray.h>
#include <vtkGenericCell.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPolyData.h>
#include <vtkUnstructuredGrid.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <vector>

namespace transformfit {
namespace {

using Ids = std::vector<vtkIdType>;

void reverseLoop(Ids& ids) {
  std::reverse(ids.begin() + (ids.empty() ? 0 : 1), ids.end());
}

/// A strip of even length faces the same way when read backwards; one more point turns it.
void reverseStrip(Ids& ids) {
  if (ids.size() % 2 == 1) {
    std::reverse(ids.begin(), ids.end());
  } else if (!ids.empty()) {
    ids.insert(ids.begin(), ids.front());
  }
}

/// The stream is the number of faces, then each face's size and points.
void reverseFaces(Ids& stream) {
  for (auto size = stream.begin() + 1; size < stream.end(); size += *size + 1) {
    std::reverse(size + 1, size + 1 + *size);
  }
}

/// Swapping the first two parametric coordinates mirrors a cell onto itself, whatever its order.
/// Empty if it does not, as for a cell with another order in each direction.
Ids mirroredNodeOrder(vtkCell& cell) {
  const double* nodes = cell.GetParametricCoords();
  const vtkIdType count = cell.GetNumberOfPoints();
  if (!nodes || cell.GetCellDimension() < 2) {
    return {};
  }
  Ids order;
  for (vtkIdType i = 0; i < count; ++i) {
    for (vtkIdType j = 0; j < count; ++j) {
      const double* from = nodes + 3 * i;
      const double* to = nodes + 3 * j;
      if (std::hypot(from[0] - to[1], from[1] - to[0], from[2] - to[2]) < 1e-6) {
        order.push_back(j);
      }
    }
  }
  return static_cast<vtkIdType>(order.size()) == count ? order : Ids();
}

/// For the cells that have no such symmetry.
Ids listedNodeOrder(int type, std::size_t count) {
  Ids order(count);
  std::iota(order.begin(), order.end(), 0);
  const auto half = static_cast<std::ptrdiff_t>(count / 2);
  if (type == VTK_PENTAGONAL_PRISM || type == VTK_HEXAGONAL_PRISM) {
    std::rotate(order.begin(), order.begin() + half, order.end());
  } else if (type == VTK_QUADRATIC_POLYGON) {
    std::reverse(order.begin() + 1, order.begin() + half);
    std::reverse(order.begin() + half, order.end());
  } else if (type == VTK_QUADRATIC_LINEAR_QUAD) {
    order = {1, 0, 3, 2, 4, 5};
  } else {
    order.clear();
  }
  return order;
}

vtkSmartPointer<vtkCellArray> reversed(vtkCellArray& cells, void (*reverse)(Ids&)) {
  auto result = vtkSmartPointer<vtkCellArray>::New();
  result->AllocateCopy(&cells);
  vtkNew<vtkIdList> list;
  Ids ids;
  for (vtkIdType cell = 0; cell < cells.GetNumberOfCells(); ++cell) {
    cells.GetCellAtId(cell, list);
    ids.assign(list->begin(), list->end());
    reverse(ids);
    result->InsertNextCell(static_cast<vtkIdType>(ids.size()), ids.data());
  }
  return result;
}

void reverseGrid(vtkUnstructuredGrid& input, vtkUnstructuredGrid& output) {
  vtkNew<vtkUnstructuredGrid> grid;
  grid->SetPoints(output.GetPoints());
  grid->Allocate(input.GetNumberOfCells());
  std::map<std::pair<int, std::size_t>, Ids> orders;
  vtkNew<vtkIdList> list;
  Ids ids;
  for (vtkIdType cell = 0; cell < input.GetNumberOfCells(); ++cell) {
    const int type = input.GetCellType(cell);
    input.GetFaceStream(cell, list); // The plain points, unless it is a polyhedron.
    ids.assign(list->begin(), list->end());
    if (type == VTK_POLYHEDRON) {
      reverseFaces(ids);
    } else if (type == VTK_POLYGON) {
      reverseLoop(ids);
    } else if (type == VTK_TRIANGLE_STRIP) {
      reverseStrip(ids);
    } else if (!ids.empty() && type != VTK_CONVEX_POINT_SET) {
      const auto [entry, isNew] = orders.try_emplace({type, ids.size()});
      Ids& order = entry->second;
      if (isNew) {
        vtkNew<vtkGenericCell> example;
        input.GetCell(cell, example);
        order = listedNodeOrder(type, ids.size());
        order = order.empty() ? mirroredNodeOrder(*example) : order;
      }
      std::transform(order.begin(), order.end(), ids.begin(),
                     [&list](vtkIdType node) { return list->GetId(node); });
    }
    list->SetNumberOfIds(static_cast<vtkIdType>(ids.size()));
    std::copy(ids.begin(), ids.end(), list->begin());
    grid->InsertNextCell(type, list);
  }
  output.CopyStructure(grid);
}

} // namespace

void reverseCells(vtkDataSet& input, vtkDataSet& output) {
  if (auto* surface = vtkPolyData::SafeDownCast(&output)) {
    surface->DeleteCells();
    surface->SetPolys(reversed(*surface->GetPolys(), reverseLoop));
    surface->SetStrips(reversed(*surface->GetStrips(), reverseStrip));
  } else if (auto* grid = vtkUnstructuredGrid::SafeDownCast(&input)) {
    reverseGrid(*grid, *vtkUnstructuredGrid::SafeDownCast(&output));
  }
}

} // namespace transformfit
