#include "vtkApplyTransformation.h"

#include "base/Printing.h"
#include "data/Fields.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/PixelFrames.h"
#include "data/moving/PointMeasures.h"
#include "data/results/AlignmentRecords.h"
#include "data/results/Results.h"
#include "data/results/StoredWarp.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkApplyTransformation);

vtkApplyTransformation::vtkApplyTransformation() {
  this->SetNumberOfInputPorts(2);
}

void vtkApplyTransformation::PassCoordinateSystem(Run& run) const {
  passSystemsOfFit(run, this->Invert);
}

void vtkApplyTransformation::Execute(Run& run) {
  vtkDataObject& fit = *run.inputs[1];
  std::optional<StoredMap> stored;
  if (!holdsWarp(run.executor, fit)) {
    stored = StoredMap::read(run.executor, fit, "Fit input");
    if (this->Invert) {
      stored = stored->inverse();
    } else if (!stored->map.isInvertible()) {
      run.warnings.emplace_back("The matrix has no inverse: it flattens the Input.");
    }
  }
  Motion motion = stored ? Motion(stored->map) : readWarp(run.executor, fit, "Fit input");
  motion = this->Invert && !stored ? motion.inverse() : motion;

  const ImageFrame image = this->Invert ? ImageFrame() : findImageFrame(run.executor, fit);
  ignoreResolution(run, image);
  MovedData moved(run, this->Output);
  moved.blocks().requirePoints(run.executor);
  checkPixelFrame(run, moved.blocks(), motion.map(), image);
  run.executor.beginStage(0.95);
  moved.movePoints(motion).warn(stored && stored->errors, run.warnings);
  if (this->ComputeUncertainty && !run.isRehearsal) {
    if (stored) {
      addUncertainty(run, moved, *stored, this->ComputeCovariance);
    } else {
      addWarpUncertainty(run, moved, motion, this->ComputeCovariance);
    }
  }
  measureDistortion(run, moved, motion, this->ComputeDistortion);
  moved.finish(motion);
  run.alignment = alignmentOf(run.executor, fit);
  if (run.alignment->method.empty()) {
    run.alignment =
        stored ? AlignmentRecord{"a given matrix", ""} : AlignmentRecord{"a warp", "a bend"};
  }

  if (stored) {
    addText(*run.fields, "Summary",
            (this->Invert ? "Applied the inverse of the Fit:\n" : "Applied the matrix:\n") +
                formatMatrix(stored->map.matrix()));
    stored->addTo(*run.fields);
  } else {
    addText(*run.fields, "Summary",
            (motion.invertsWarp() ? "Applied the inverse of a " : "Applied a ") +
                motion.warp()->name() + " warp");
    addWarp(*run.fields, motion);
  }
}

void vtkApplyTransformation::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Invert", this->Invert);
  printProperty(os, indent, "ComputeUncertainty", this->ComputeUncertainty);
  printProperty(os, indent, "ComputeCovariance", this->ComputeCovariance);
  printProperty(os, indent, "ComputeDistortion", this->ComputeDistortion);
}
