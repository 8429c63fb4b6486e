#include "vtkAlignToAxes.h"

#include "base/Printing.h"
#include "base/TargetSteps.h"
#include "core/axes/Align.h"
#include "data/Fields.h"
#include "data/input/GeometryInput.h"
#include "data/moving/MovedData.h"
#include "data/results/Results.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

using namespace transformfit;

namespace {

AxesAlignment alignStep(Run& run, const WeightedGeometry& geometry, vtkDataObject* firstStep,
                        const std::string& weightArray) {
  const Blocks blocks(firstStep, "Input's first time step");
  if (sumOverRanks(run.executor, blocks.localPointCount()) > 0) {
    const GeometryInput first(run.executor, blocks, weightArray);
    return alignPrincipalAxes(geometry, &first.geometry());
  }
  return alignPrincipalAxes(geometry);
}

} // namespace

vtkStandardNewMacro(vtkAlignToAxes);

vtkAlignToAxes::vtkAlignToAxes() : Steps(std::make_unique<TargetSteps>()) {}

vtkAlignToAxes::~vtkAlignToAxes() = default;

void vtkAlignToAxes::RequestInputs(const Request& request, vtkInformationVector** inputVector) {
  // The first step sets the signs of the axes, so that they do not depend on what was shown before.
  vtkInformation& input = *inputVector[0]->GetInformationObject(0);
  const bool needsFirst = this->AlignBy == PrincipalAxes && !timeStepsOf(input).empty();
  this->Steps->prepare({needsFirst ? TargetTime::First : TargetTime::Same}, request, input, true)
      .putOn(input);
}

void vtkAlignToAxes::Execute(Run& run) {
  MovedData moved(run, this->Output);
  moved.blocks().requirePoints(run.executor);
  const GeometryInput input(run.executor, moved.blocks(), this->WeightArray);
  run.executor.beginStage(0.6);
  const AxesAlignment result =
      this->AlignBy == Plane
          ? alignLargestPlane(input.geometry())
          : alignStep(run, input.geometry(), this->Steps->keptStep(), this->WeightArray);
  append(run.warnings, result.warnings);
  run.executor.beginStage(0.95);
  moved.movePoints(result.description.map);
  moved.finish(result.description.map);
  addText(*run.fields, "Summary", summarise(result));
  addAlignmentFields(*run.fields, result);
}

void vtkAlignToAxes::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "AlignBy", this->AlignBy);
  printProperty(os, indent, "WeightArray", this->WeightArray);
}
