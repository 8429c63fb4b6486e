#include "vtkUnwrapAngles.h"

#include "core/models/Unwrapping.h"
#include "data/Blocks.h"
#include "data/Fields.h"
#include "data/Run.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace transformfit;

namespace {

void unwrapColumns(vtkTable& table) {
  vtkFieldData& columns = *table.GetRowData();
  const auto columnOf = [&](const std::string& name) {
    return findMatrix(columns, name.c_str(), table.GetNumberOfRows(), 1);
  };
  const std::array<std::string, 4> names{"RotationX", "RotationY", "RotationZ", "RotationDegrees"};
  const auto isValid = columnOf("vtkValidPointMask");
  Eigen::MatrixX4d degrees = Eigen::MatrixX4d::Zero(table.GetNumberOfRows(), 4);
  for (int i = 0; i < 4; ++i) {
    if (const auto values = columnOf(names[i])) {
      degrees.col(i) = *values;
    }
  }
  const bool isFlat = !columns.HasArray("RotationZ");
  AngleUnwrapper unwrapper;
  for (Eigen::Index row = 0; row < degrees.rows(); ++row) {
    const double whole = degrees(row, 3);
    if (degrees.row(row).allFinite() && (!isValid || (*isValid)(row) != 0)) {
      unwrapper.advance(isFlat ? Vector3(0, 0, whole) : Vector3(degrees.row(row).head<3>()), whole);
      degrees.row(row) << unwrapper.euler().transpose(), unwrapper.whole();
    }
  }
  for (int i = 0; i < 4; ++i) {
    if (columns.HasArray(names[i].c_str())) {
      addMatrix(columns, names[i].c_str(), degrees.col(i));
    }
  }
}

} // namespace

vtkStandardNewMacro(vtkUnwrapAngles);

int vtkUnwrapAngles::GetOutputType(int /*port*/, vtkDataObject* /*input*/) const {
  return VTK_MULTIBLOCK_DATA_SET;
}

void vtkUnwrapAngles::Execute(Run& run) {
  if (!run.inputs[0]->IsA("vtkMultiBlockDataSet")) {
    throw Error("The Input has no curves. Connect Plot Data Over Time of a table of fits.");
  }
  copyLeaves(*run.inputs[0], *run.outputs[0]);
  for (vtkDataObject* leaf : selfAndLeaves(run.outputs[0])) {
    if (auto* table = vtkTable::SafeDownCast(leaf)) {
      unwrapColumns(*table);
    }
  }
}

void vtkUnwrapAngles::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
