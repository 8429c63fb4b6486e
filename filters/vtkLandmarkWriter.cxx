#include "vtkLandmarkWriter.h"

#include "core/base/Text.h"
#include "data/Run.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/LandmarkData.h"
#include "io/Files.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkLandmarkWriter);

void vtkLandmarkWriter::Execute(Run& run) {
  const Landmarks landmarks = gatherLandmarks(run.executor, *run.inputs[0]);
  const auto system = chosenSystem(this->CoordinateSystem,
                                   CoordinateSystems::of(run.executor, run.inputs[0]).target);
  if (!run.isFirstRank()) {
    return;
  }
  withFileName(this->FileName, [&] {
    replaceFile(this->FileName, endsWith(lowerCase(this->FileName), ".json")
                                    ? formatSlicerJson(landmarks, system)
                                    : formatLabelledCsv(landmarks));
    return Warnings();
  });
}

void vtkLandmarkWriter::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
