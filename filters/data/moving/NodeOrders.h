#pragma once

#include <vtkType.h>

#include <vector>

class vtkCell;

namespace transformfit {

using Ids = std::vector<vtkIdType>;

// Each of these makes a cell face the other way.
void reverseLoop(Ids& ids);
void reverseStrip(Ids& ids);

/// For a polyhedron's stream: the number of faces, then each face's size and points.
void reverseFaces(Ids& stream);

/// For any other cell, the node that takes each one's place. Empty if no order does it.
Ids mirroredNodeOrder(vtkCell& cell);

} // namespace transformfit
