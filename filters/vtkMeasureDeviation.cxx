#include "vtkMeasureDeviation.h"

#include "base/Printing.h"
#include "data/Fields.h"
#include "data/input/CloudInputs.h"
#include "data/input/LandmarkData.h"
#include "data/input/Pairing.h"
#include "data/input/SurfaceInputs.h"
#include "data/results/AlignmentRecords.h"
#include "data/results/DeviationResults.h"
#include "data/results/StoredMap.h"

#include <vtkDataSet.h>
#include <vtkObjectFactory.h>

using namespace transformfit;

namespace {

/// A motion that the shape leaves free changes no deviation, so it is left out.
std::vector<PoseUncertainty> posesOf(Run& run) {
  std::vector<PoseUncertainty> poses;
  for (vtkDataObject* data : run.inputs) {
    if (const auto errors = StoredMap::errorsOf(run.executor, *data);
        errors && errors->covariance.allFinite() && errors->frame.isInvertible()) {
      poses.push_back({errors->frame, errors->covariance - errors->free});
    }
  }
  // Two datasets that one fit has moved share its error.
  const bool isShared = poses.size() == 2 && poses[0].map.centred == poses[1].map.centred;
  return isShared ? std::vector<PoseUncertainty>() : poses;
}

/// Flat data are 2D, unless the Target is a flat surface without lines.
int dimensionOf(Executor& executor, const Blocks& input, const Blocks& target) {
  const auto hasCells = [&](int dimension) {
    return onAnyRank(executor, !surfaceUnlessCloud(executor, target, dimension).triangles.empty());
  };
  return resolveDimension(executor, 0, input, target) == 2 && (hasCells(2) || !hasCells(3)) ? 2 : 3;
}

/// They give a cloud its sides, and a volume its outside.
bool needsInputCells(Executor& executor, const Blocks& input,
                     const std::vector<Triangle>& ofTarget) {
  const auto mayBeSolid = [](const Block& block) { return !block.data->IsA("vtkPolyData"); };
  return !onAnyRank(executor, !ofTarget.empty()) ||
         onAnyRank(executor, std::any_of(input.begin(), input.end(), mayBeSolid));
}

} // namespace

vtkStandardNewMacro(vtkMeasureDeviation);

vtkMeasureDeviation::vtkMeasureDeviation() {
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(5);
}

int vtkMeasureDeviation::GetOutputType(int port, vtkDataObject* input) const {
  return port == 0 && input ? input->GetDataObjectType() : port < 3 ? VTK_TABLE : VTK_POLY_DATA;
}

void vtkMeasureDeviation::Execute(Run& run) {
  const DeviationOptions options{
      this->MaximumDistance, this->Tolerance,
      this->LowerTolerance,  this->ConfidenceLevel,
      this->NoiseLevel,      static_cast<transformfit::ToleranceZone>(this->ToleranceZone)};
  const Blocks input(run.inputs[0], "Input");
  const Blocks target(run.inputs[1], "Target");
  input.requirePoints(run.executor);
  target.requirePoints(run.executor);
  const int dimension = dimensionOf(run.executor, input, target);
  const Ownership inputOwnership(run.executor, input);
  const Ownership targetOwnership(run.executor, target);
  std::vector<Triangle> faces = surfaceUnlessCloud(run.executor, target, dimension).triangles;
  SurfaceCells inputCells = needsInputCells(run.executor, input, faces)
                                ? surfaceOf(run.executor, input, dimension, {}, true)
                                : SurfaceCells();

  std::string unit = coordinateUnitOf(run.executor, *run.inputs[1]);
  unit = unit.empty() ? coordinateUnitOf(run.executor, *run.inputs[0]) : unit;
  if (!unit.empty()) {
    addText(*run.fields, "CoordinateUnit", unit);
  }
  const Deviations result =
      measureDeviations({{cloudOf(input, inputOwnership), normalsOf(input), {}},
                         addDeviationArrays(run, options.hasTolerance()),
                         {cloudOf(target, targetOwnership), normalsOf(target), {}},
                         std::move(faces),
                         dimension,
                         &run.executor,
                         std::move(inputCells.triangles),
                         inputCells.hasVolume && dimension == 3,
                         posesOf(run),
                         followedBy(alignmentOf(run.executor, *run.inputs[0]),
                                    alignmentOf(run.executor, *run.inputs[1]), false),
                         unit},
                        options);
  addDeviationResults(run, result, options);
}

void vtkMeasureDeviation::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Tolerance", this->Tolerance);
  printProperty(os, indent, "LowerTolerance", this->LowerTolerance);
  printProperty(os, indent, "ToleranceZone", this->ToleranceZone);
  printProperty(os, indent, "MaximumDistance", this->MaximumDistance);
  printProperty(os, indent, "ConfidenceLevel", this->ConfidenceLevel);
  printProperty(os, indent, "NoiseLevel", this->NoiseLevel);
}
