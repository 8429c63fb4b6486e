#include "vtkApplyTransformation.h"

#include "core/statistics/Uncertainty.h"
#include "data/input/PixelFrames.h"
#include "data/moving/MovedData.h"
#include "data/results/Fields.h"
#include "data/results/Results.h"
#include "data/results/StoredMap.h"

#include <vtkInformation.h>
#include <vtkObjectFactory.h>

using namespace transformfit;

namespace {

void addUncertainty(Run& run, MovedData& moved, const StoredMap& stored, bool withTensors) {
  if (!stored.errors) {
    throw Error("The Fit has no covariance that belongs to its matrix, so there is no uncertainty "
                "to compute. Connect the output of FitTransformation, or turn ComputeUncertainty "
                "off.");
  }
  if (!stored.errors->covariance.allFinite()) {
    run.warnings.emplace_back("PositionUncertainty is NaN: the fit had no pair to spare, so its "
                              "noise is unknown. Fit more pairs, or set its NoiseLevel.");
  }
  for (std::size_t block = 0; block < moved.blocks().size(); ++block) {
    computePositionErrors(run.executor, stored.errors->frame, stored.errors->covariance,
                          moved.blocks()[block].points,
                          moved.addPointArray(block, "PositionUncertainty"));
    if (withTensors) {
      computePositionCovariances(run.executor, stored.errors->frame, stored.errors->covariance,
                                 moved.blocks()[block].points,
                                 moved.addPointArray(block, "PositionCovariance", 9));
    }
  }
}

} // namespace

vtkStandardNewMacro(vtkApplyTransformation);

vtkApplyTransformation::vtkApplyTransformation() {
  this->SetNumberOfInputPorts(2);
}

int vtkApplyTransformation::FillInputPortInformation(int port, vtkInformation* info) {
  if (port == 1) {
    info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  }
  return this->Superclass::FillInputPortInformation(port, info);
}

void vtkApplyTransformation::Execute(Run& run) {
  StoredMap stored = StoredMap::read(run.executor, *run.inputs[1], "Fit input");
  if (this->Invert) {
    stored = stored.inverse();
  } else if (!stored.map.isInvertible()) {
    run.warnings.emplace_back("The matrix has no inverse: it flattens the Input.");
  }

  MovedData moved(run, this->Output);
  moved.blocks().requirePoints(run.executor);
  checkPixelFrame(run, moved.blocks(), stored.map,
                  this->Invert ? ImageFrame() : findImageFrame(run.executor, *run.inputs[1]));
  run.executor.beginStage(0.95);
  moved.movePoints(stored.map).warn(stored.errors.has_value(), run.warnings);
  if (this->ComputeUncertainty && !run.isRehearsal) {
    addUncertainty(run, moved, stored, this->ComputeCovariance);
  }
  moved.finish(stored.map);

  addText(*run.fields, "Summary",
          (this->Invert ? "Applied the inverse of the Fit:\n" : "Applied the matrix:\n") +
              formatMatrix(stored.map.matrix()));
  stored.addTo(*run.fields);
}
