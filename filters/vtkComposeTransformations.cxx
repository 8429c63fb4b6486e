#include "vtkComposeTransformations.h"

#include "base/Printing.h"
#include "core/base/Text.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/PixelFrames.h"
#include "data/results/AlignmentRecords.h"
#include "data/results/Results.h"
#include "data/results/StoredMap.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

namespace {

StoredMap stepOf(Run& run, std::size_t port, const std::string& name, bool isInverted) {
  const StoredMap stored = StoredMap::read(run.executor, *run.inputs[port], name);
  if (isInverted && !stored.map.isInvertible()) {
    throw Error("The matrix of the " + name + " flattens space, so it has no inverse. Turn Invert" +
                name + " off.");
  }
  return isInverted ? stored.inverse() : stored;
}

} // namespace

vtkStandardNewMacro(vtkComposeTransformations);

vtkComposeTransformations::vtkComposeTransformations() {
  this->SetNumberOfInputPorts(2);
}

void vtkComposeTransformations::PassCoordinateSystem(Run& run) const {
  passSystemsOfSteps(run, this->InvertInput, this->InvertThen);
}

void vtkComposeTransformations::Execute(Run& run) {
  const StoredMap first = stepOf(run, 0, "Input", this->InvertInput);
  const StoredMap second = stepOf(run, 1, "Then", this->InvertThen);
  const StoredMap whole = second.after(first);
  fillMatrixOutput(run, whole.map.matrix());
  whole.addTo(*run.fields);
  if (!this->InvertInput) {
    addImageFrame(*run.fields, findImageFrame(run.executor, *run.inputs[0]));
  }
  run.notes.emplace_back(whole.errors ? "It has a covariance, for independent errors of the two"
                                      : "It has no covariance, since not both steps have one");

  // A fit of data that the first step has moved names that step already.
  const std::string before = alignmentOf(run.executor, *run.inputs[0]).method + ", then ";
  run.alignment = alignmentOf(run.executor, *run.inputs[1]);
  if (startsWith(run.alignment->method, before)) {
    run.alignment->method.erase(0, before.size());
  }
}

void vtkComposeTransformations::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "InvertInput", this->InvertInput);
  printProperty(os, indent, "InvertThen", this->InvertThen);
}
