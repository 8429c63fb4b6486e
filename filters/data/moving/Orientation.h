#pragma once

class vtkDataSet;

namespace transformfit {

/// Gives `output`, a mirror image of `input`, cells of its own whose points run the other way, so
/// that surfaces face outward and volumes stay positive. Structured grids have no such freedom.
void reverseCells(vtkDataSet& input, vtkDataSet& output);

} // namespace transformfit
