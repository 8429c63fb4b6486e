#include "vtkDrawTransformations.h"

#include "base/Printing.h"
#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/results/Results.h"
#include "data/results/StoredPosterior.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkDrawTransformations);

void vtkDrawTransformations::Execute(Run& run) {
  const PosteriorInputs posterior = readPosterior(run.executor, *run.inputs[0]);
  const Draws draws = drawTransformations(run.executor, posterior, this->Count,
                                          static_cast<std::uint64_t>(this->RandomSeed));
  fillDrawTable(run, draws);
  addText(*run.fields, "Model", posterior.model->name);
  addText(*run.fields, "Summary",
          counted(this->Count, "draw") + " of a " + posterior.model->name + " fit\n" +
              (draws.isExact ? "From its exact posterior"
                             : "An approximation: the model is taken as linear near the fit"));
}

void vtkDrawTransformations::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Count", this->Count);
  printProperty(os, indent, "RandomSeed", this->RandomSeed);
}
