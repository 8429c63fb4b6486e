#include "vtkFitTransformation.h"

#include "base/Request.h"
#include "base/Upstream.h"
#include "core/Fit.h"
#include "core/general/Priors.h"
#include "data/input/Pairing.h"
#include "data/moving/MovedData.h"

#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkFitTransformation);

void vtkFitTransformation::AddPriorText(const char* text) {
  this->PriorTexts.emplace_back(text ? text : "");
  this->Modified();
}

void vtkFitTransformation::ClearPriors() {
  this->PriorTexts.clear();
  this->Modified();
}

FitOptions vtkFitTransformation::GetFitOptions() const {
  FitOptions options = this->Superclass::GetFitOptions();
  options.assumptions.priors = parsePriors(this->PriorTexts);
  options.assumptions.noiseLevel = this->NoiseLevel;
  options.assumptions.noiseRatio = this->NoiseIn == InBoth ? this->NoiseRatio : 0;
  return options;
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
  Pairing pairing(run, run.inputs[0], run.inputs[1], this->Pairs, this->GetRequestedDimension());
  MovedData moved(run, this->Output);
  pairing.writeTo(this->ComputeResiduals && !run.isRehearsal
                      ? moved.addResidualArrays(this->CrossValidate)
                      : moved.pointOutputs());
  moved.finish(this->FitPairs(run, pairing).description.map);
}
