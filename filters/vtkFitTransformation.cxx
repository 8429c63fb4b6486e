#include "vtkFitTransformation.h"

#include "base/Request.h"
#include "base/Upstream.h"
#include "core/Summary.h"
#include "data/input/Pairing.h"
#include "data/moving/MovedData.h"
#include "data/results/Fields.h"
#include "data/results/Results.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkFitTransformation);

vtkFitTransformation::vtkFitTransformation() {
  this->SetNumberOfInputPorts(2);
  this->SetNumberOfOutputPorts(2);
}

void vtkFitTransformation::RequestInputs(const Request& request,
                                         vtkInformationVector** inputVector) {
  // Ghost cells renumber the points of a mesh, so pairs by order hold only if both sides get the
  // same.
  Request alike = request;
  vtkInformation* input = inputVector[0]->GetInformationObject(0);
  vtkInformation* target = inputVector[1]->GetInformationObject(0);
  const auto isGrid = [](vtkInformation* port) {
    return vtkDataObject::GetData(port)->GetExtentType() == VTK_3D_EXTENT;
  };
  if (target && this->Pairs.sourceIds.empty() && !(isGrid(input) && isGrid(target)) &&
      Upstream(*input).sources != Upstream(*target).sources) {
    alike.ghostLevels = 0;
  }
  this->Superclass::RequestInputs(alike, inputVector);
}

void vtkFitTransformation::Execute(Run& run) {
  FitOptions options;
  options.family = this->Transformation == Automatic
                       ? std::nullopt
                       : std::optional(static_cast<Family>(this->Transformation));
  options.axis = static_cast<Axis>(this->RotationAxis);
  options.confidenceLevel = this->ConfidenceLevel;
  options.crossValidate = this->CrossValidate;
  if (this->Method == Robust) {
    options.robust = {this->InlierThreshold, static_cast<std::uint64_t>(this->RandomSeed)};
  }

  Pairing pairing(run, this->Pairs, this->GetRequestedDimension());
  MovedData moved(run, this->Output);
  pairing.writeTo(this->ComputeResiduals && !run.isRehearsal
                      ? moved.addResidualArrays(this->CrossValidate)
                      : moved.pointOutputs());
  const FitResult result = fit(pairing.pairs(), options);
  moved.finish(result.description.map);

  addText(*run.fields, "Summary", summarise(result, options));
  addFitFields(*run.fields, result);
  fillCoefficientTable(run, 1, result.inference.estimates);
  append(run.warnings, result.warnings);
}
