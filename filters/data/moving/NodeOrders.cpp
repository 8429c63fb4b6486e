#include "data/moving/NodeOrders.h"

#include "core/base/Numbers.h"

#include <vtkCell.h>

#include <algorithm>
#include <numeric>

namespace transformfit {
namespace {

/// Empty unless `mirror` maps the cell's nodes, in its own coordinates, onto each other.
Ids orderUnder(vtkCell& cell, Vector3 (*mirror)(const Vector3&)) {
  const double* nodes = cell.GetParametricCoords();
  const vtkIdType count = nodes ? cell.GetNumberOfPoints() : 0;
  Ids order;
  for (vtkIdType i = 0; i < count; ++i) {
    const Vector3 image = mirror(Vector3(nodes + 3 * i));
    for (vtkIdType j = 0; j < count; ++j) {
      if ((Vector3(nodes + 3 * j) - image).norm() < 1e-6) {
        order.push_back(j);
      }
    }
  }
  return static_cast<vtkIdType>(order.size()) == count ? order : Ids();
}

/// For the cells whose own coordinates show no symmetry.
Ids listedOrder(int type, vtkIdType count) {
  Ids order(count);
  std::iota(order.begin(), order.end(), 0);
  if (type == VTK_PENTAGONAL_PRISM || type == VTK_HEXAGONAL_PRISM) {
    std::rotate(order.begin(), order.begin() + count / 2, order.end());
  } else if (type == VTK_QUADRATIC_POLYGON) {
    std::reverse(order.begin() + 1, order.begin() + count / 2);
    std::reverse(order.begin() + count / 2, order.end());
  } else {
    order.clear();
  }
  return order;
}

} // namespace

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

void reverseFaces(Ids& stream) {
  for (auto size = stream.begin() + 1; size < stream.end(); size += *size + 1) {
    std::reverse(size + 1, size + 1 + *size);
  }
}

Ids mirroredNodeOrder(vtkCell& cell) {
  Ids order = listedOrder(cell.GetCellType(), cell.GetNumberOfPoints());
  if (order.empty()) {
    order = orderUnder(cell, [](const Vector3& p) { return Vector3(p.y(), p.x(), p.z()); });
  }
  if (order.empty()) { // A box with another degree in each direction.
    order = orderUnder(cell, [](const Vector3& p) { return Vector3(1 - p.x(), p.y(), p.z()); });
  }
  return order;
}

} // namespace transformfit
