#include "vtkFitWarp.h"

#include "base/Printing.h"
#include "data/input/Pairing.h"
#include "data/moving/MovedData.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkFitWarp);

vtkFitWarp::vtkFitWarp() {
  this->SetNumberOfOutputPorts(1);
}

void vtkFitWarp::Execute(Run& run) {
  Pairing pairing(run, run.inputs[0], run.inputs[1], this->Pairs, this->Dimension);
  MovedData moved(run, this->Output, pairing.source());
  pairing.writeTo(this->ComputeResiduals && !run.isRehearsal ? moved.addResidualArrays(true)
                                                             : moved.pointOutputs());
  moved.finish(this->WarpPairs(run, pairing, static_cast<WarpKind>(this->Warp)));
}

void vtkFitWarp::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Warp", this->Warp);
}
