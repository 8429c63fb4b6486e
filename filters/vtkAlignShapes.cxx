#include "vtkAlignShapes.h"

#include "base/Printing.h"
#include "data/Fields.h"
#include "data/input/Pairing.h"
#include "data/moving/MovedData.h"
#include "data/results/MeanShape.h"
#include "data/results/StoredFits.h"
#include "data/results/TableBuilder.h"
#include "io/text/SpreadsheetText.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

#include <numeric>

using namespace transformfit;

namespace {

void fillSpecimenTable(Run& run, const Members& members, const ShapeAlignment& result) {
  std::vector<Eigen::Index> rows(members.size());
  std::iota(rows.begin(), rows.end(), 0);
  TableBuilder table(run, 2, rows);
  // The table is there to be saved as CSV, and ParaView's writer would leave a formula live.
  table.add<vtkStringArray>("Name",
                            [&](Eigen::Index row) { return withoutFormula(members[row].name); });
  table.add("CentroidSize", [&](Eigen::Index row) { return result.centroidSizes[row]; });
  table.add("ProcrustesDistance", [&](Eigen::Index row) { return result.distances[row]; });
  const Eigen::MatrixXd& scores = result.components.scores;
  for (Eigen::Index column = 0; column < scores.cols(); ++column) {
    table.add(("PC" + std::to_string(column + 1)).c_str(),
              [&](Eigen::Index row) { return scores(row, column); });
  }
}

} // namespace

vtkStandardNewMacro(vtkAlignShapes);

vtkAlignShapes::vtkAlignShapes() {
  this->SetNumberOfOutputPorts(4);
}

int vtkAlignShapes::GetOutputType(int port, vtkDataObject* input) const {
  return port == 1 ? VTK_POLY_DATA : this->Superclass::GetOutputType(port, input);
}

void vtkAlignShapes::Execute(Run& run) {
  MovedData moved(run, this->Output);
  const Blocks& blocks = moved.blocks();
  const Members members(run, blocks, "specimen");
  const SpecimenInputs inputs(run, blocks, members, this->IdArray,
                              resolveDimension(run.executor, this->Dimension, blocks, blocks));
  const ShapeAlignment result = alignShapes(
      run.executor, inputs.specimens(), {this->Transformation == Euclidean, this->NumberOfModes});

  append(run.warnings, result.warnings);
  run.executor.beginStage(0.95);
  fillFitTable(run, MoveMembers(run, moved, members, result.descriptions));
  fillMeanShape(run, blocks, members[0], inputs, result, this->IdArray,
                *vtkPolyData::SafeDownCast(run.outputs[1]));
  fillSpecimenTable(run, members, result);
  addText(*run.fields, "Summary", summarise(result));
  addMatrix(*run.fields, "Eigenvalues", result.components.eigenvalues);
}

void vtkAlignShapes::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Transformation", this->Transformation);
  printProperty(os, indent, "IdArray", this->IdArray);
  printProperty(os, indent, "NumberOfModes", this->NumberOfModes);
}
