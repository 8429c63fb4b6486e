#include "vtkRemoveRigidMotion.h"

#include "base/Printing.h"
#include "base/Readers.h"
#include "core/base/Text.h"
#include "core/displacement/RigidMotion.h"
#include "data/Fields.h"
#include "data/input/CloudInputs.h"
#include "data/input/Displacements.h"
#include "data/input/PointArrays.h"
#include "data/input/UnmeasuredPoints.h"
#include "data/moving/MovedData.h"
#include "data/results/Results.h"
#include "data/results/StoredFits.h"

#include <vtkDataSet.h>
#include <vtkDoubleArray.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace transformfit;

namespace {

void writeDeformation(Run& run, const PairSet& pairs, const Map& motion, bool movesPoints,
                      const UnmeasuredPoints& unmeasured) {
  const OutputSettings settings;
  std::vector<PointOutputs> points(pairs.segments.size());
  if (movesPoints) {
    points = MovedData(run, settings).pointOutputs();
  } else {
    copyLeaves(*run.inputs[0], *run.outputs[0]);
  }
  const Blocks blocks(run.outputs[0], "Input");
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const auto values = newArray<vtkDoubleArray>("Deformation", 3, blocks[i].size(), run.memory);
    removeMotion(run.executor, pairs.segments[i], motion, points[i].moved, values->GetPointer(0));
    for (const std::size_t point : unmeasured.ofBlocks[i]) {
      std::fill_n(values->GetPointer(0) + 3 * point, 3, notANumber);
    }
    vtkPointData& arrays = *blocks[i].data->GetPointData();
    dropEarlierResults(arrays);
    arrays.AddArray(values);
    arrays.SetActiveVectors("Deformation");
  }
}

} // namespace

vtkStandardNewMacro(vtkRemoveRigidMotion);

vtkRemoveRigidMotion::vtkRemoveRigidMotion() {
  this->SetNumberOfOutputPorts(3);
}

int vtkRemoveRigidMotion::GetOutputType(int port, vtkDataObject* input) const {
  if (port > 0 || !input) {
    return VTK_TABLE;
  }
  return this->PointsAreDisplaced == Yes ? MovedData::outputTypeFor(*input, {})
                                         : input->GetDataObjectType();
}

void vtkRemoveRigidMotion::Prepare(Run& run, vtkInformationVector** inputVector) {
  run.provenance = provenanceOf(run.executor, *inputVector[0]->GetInformationObject(0));
}

double vtkRemoveRigidMotion::FindAppliedFactor(Run& run, const DisplacementField& field,
                                               const std::string& array) {
  constexpr double clearly = 0.5;
  constexpr double perhaps = 0.9;
  const auto choose = [&](double factor, const std::string& reason) {
    run.notes.push_back((factor == 0
                             ? "The points were taken as undeformed, without " + inQuotes(array)
                         : factor == 1 ? "The points were taken as displaced by " + inQuotes(array)
                                       : "The points were taken as displaced by " +
                                             formatNumber(factor) + " times " + inQuotes(array)) +
                        reason);
    return factor;
  };
  const auto applied = appliedDisplacement(*this->GetInputInformation(0, 0), array);
  const bool isGrid =
      MovedData::outputTypeFor(*run.inputs[0], {}) != run.outputs[0]->GetDataObjectType();
  if (isGrid) {
    return choose(0, "");
  }
  if (applied && (this->PointsAreDisplaced == Auto ||
                  (this->PointsAreDisplaced == Yes && applied->factor != 0))) {
    return choose(applied->factor, ", as set in " + applied->by);
  }
  const double misfit = field.misfitIfDisplaced();
  const bool isAuto = this->PointsAreDisplaced == Auto;
  if (isAuto && (misfit < clearly || misfit > 1 / clearly)) {
    return choose(misfit < 1 ? 1 : 0, ", since that leaves far less deformation than the opposite");
  }
  const bool isDisplaced = isAuto ? isDisplacedByReader(run.provenance.ofDataset, array)
                                  : this->PointsAreDisplaced == Yes;
  if (const double gain = isDisplaced ? 1 / misfit : misfit; gain < (isAuto ? perhaps : clearly)) {
    run.warnings.push_back(std::string("The points were taken as ") +
                           (isDisplaced ? "displaced" : "undeformed") +
                           ", but the opposite would leave only " + formatPercent(gain) +
                           " of the deformation. Check PointsAreDisplaced, and set it.");
  }
  return choose(isDisplaced ? 1 : 0, !(isAuto && isDisplaced) ? ""
                                     : run.provenance.ofDataset == Reader::LsDyna
                                         ? ", as the LS-DYNA reader delivers them"
                                         : ", as the Exodus readers deliver them");
}

void vtkRemoveRigidMotion::Execute(Run& run) {
  const Blocks blocks(run.inputs[0], "Input");
  blocks.requirePoints(run.executor);
  const Displacements displacements = findDisplacements(run, blocks, this->DisplacementArray);
  Ownership ownership(run.executor, blocks);
  const UnmeasuredPoints unmeasured(run.executor, blocks, displacements.vectors, ownership);
  if (unmeasured.count > 0) {
    run.notes.push_back(
        counted(unmeasured.count, "point") +
        " without a measurement left out: zeros with a sigma of -1, or at the origin");
  }
  const std::vector<CloudSegment> cloud = cloudOf(blocks, ownership);
  const Weights weights = this->WeightArray.empty()
                              ? Weights{std::vector<TupleReader>(blocks.size())}
                              : readWeights(run.executor, blocks, this->WeightArray);
  // By the array's shape, not its values, so that all steps of a series get the same model.
  const bool isFlat = displacements.areInPlane && shareOneZ(run.executor, blocks.views());
  DisplacementField field{{},
                          this->Dimension != 0 ? this->Dimension
                          : isFlat             ? 2
                                               : 3,
                          &run.executor,
                          weights.areByAxis};
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    field.segments.push_back(
        {cloud[i].points, displacements.vectors[i], weights.readers[i], cloud[i].ignored});
  }

  const double applied = this->FindAppliedFactor(run, field, displacements.name);
  const PairSet pairs = field.pairs(applied);
  const RigidMotion motion = fitRigidMotion(pairs);
  const FitResult& result = motion.fit;
  writeDeformation(run, pairs, result.description.map, applied != 0, unmeasured);
  if (motion.isStraight) {
    run.notes.emplace_back("The body is straight, so the motion has no turn about it");
  }
  FitOptions options;
  options.family = Family::Rigid;

  addText(*run.fields, "Summary", summarise(result, options));
  addFitFields(*run.fields, result, options.assumptions);
  fillCoefficientTable(run, 1, result.inference.estimates);
  append(run.warnings, result.warnings);
  fillFitTableWithOne(run, result);
}

void vtkRemoveRigidMotion::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "DisplacementArray", this->DisplacementArray);
  printProperty(os, indent, "WeightArray", this->WeightArray);
  printProperty(os, indent, "PointsAreDisplaced", this->PointsAreDisplaced);
  printProperty(os, indent, "Dimension", this->Dimension);
}
