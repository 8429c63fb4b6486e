#include "vtkAlignByPicking.h"

#include "base/Printing.h"
#include "base/Registering.h"
#include "core/Summary.h"
#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/input/Pairing.h"
#include "data/input/Picks.h"
#include "data/moving/PointMeasures.h"
#include "data/results/Results.h"

#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace transformfit;

namespace {

/// Replaces the results of the picks by those of a registration that starts from them.
Map refine(Run& run, MovedData& moved, const Description& rough, bool computesResiduals,
           double confidenceLevel) {
  const Model& model = *rough.model;
  if (model.family > Family::Euclidean) {
    throw Error("Refine cannot determine a " + model.name +
                " map from surfaces. Set Transformation "
                "to Euclidean or Rigid, or turn Refine off.");
  }
  const std::string ofPicks = findTexts(*run.fields, "Summary").front();
  run.fields->Initialize();
  const bool isMirrored = rough.rotation && rough.rotation->factors.mirrorAxis != noMirror;
  RegistrationOptions options{model.family, model.axis, false, rough.map, 0, isMirrored};
  options.confidenceLevel = confidenceLevel;
  const Registration result =
      registerInputs(run, moved, options, model.dimension, computesResiduals);
  run.notes.insert(run.notes.begin(), "Started from the " + ofPicks.substr(0, ofPicks.find('\n')));
  addText(*run.fields, "Summary", summarise(result));
  run.outputs[1]->Initialize();
  fillCoefficientTable(run, 1, result.inference.estimates);
  return result.description.map;
}

} // namespace

vtkStandardNewMacro(vtkAlignByPicking);

vtkAlignByPicking::vtkAlignByPicking() {
  this->SetNumberOfOutputPorts(3);
}

void vtkAlignByPicking::AddSourceCoordinate(double value) {
  this->SourcePoints.push_back(value);
  this->Modified();
}

void vtkAlignByPicking::AddTargetCoordinate(double value) {
  this->TargetPoints.push_back(value);
  this->Modified();
}

void vtkAlignByPicking::ClearSourcePoints() {
  this->SourcePoints.clear();
  this->Modified();
}

void vtkAlignByPicking::ClearTargetPoints() {
  this->TargetPoints.clear();
  this->Modified();
}

int vtkAlignByPicking::GetMinimumPairs(bool areFlat) const {
  const int requested = this->GetRequestedDimension();
  const Family family = this->Transformation == ThinPlate
                            ? Family::Affine
                            : this->GetFamily().value_or(Family::Euclidean);
  const Model& model = findModel(requested != 0 ? requested
                                 : areFlat      ? 2
                                                : 3,
                                 family, static_cast<Axis>(this->RotationAxis));
  return model.minimumPairs + (this->Method == Robust ? 1 : 0);
}

void vtkAlignByPicking::Execute(Run& run) {
  MovedData moved(run, this->Output);
  const Blocks target(run.inputs[1], "Target");
  moved.blocks().requirePoints(run.executor);
  // Picks on one flat face of a solid say nothing about its dimension.
  const int dimension =
      resolveDimension(run.executor, this->GetRequestedDimension(), moved.blocks(), target);
  const Picks picks(run, this->SourcePoints, this->TargetPoints);
  const bool isWarp = this->Transformation == ThinPlate;
  picks.requireEnough(run, this->Pairs.excluded, this->GetMinimumPairs(dimension == 2));

  const Pairing pairing(run, picks.source(), picks.target(), this->Pairs, dimension);
  picks.fillTable(*vtkTable::SafeDownCast(run.outputs[2]));
  if (isWarp) {
    if (this->Refine) {
      throw Error("Refine cannot determine a warp from surfaces. Turn it off.");
    }
    const Motion motion = this->WarpPairs(run, pairing, WarpKind::ThinPlate);
    fillCoefficientTable(run, 1, {});
    moved.movePoints(motion);
    measureDistortion(run, moved, motion, false);
    moved.finish(motion);
    picks.addResiduals(*run.fields, motion);
    return;
  }
  const Description fitted = this->FitPairs(run, pairing).description;
  const Map map =
      this->Refine ? refine(run, moved, fitted, this->ComputeResiduals, this->GetConfidenceLevel())
                   : fitted.map;
  if (!this->Refine) {
    moved.movePoints(map).warn(true, run.warnings);
  }
  moved.finish(map);
  picks.addResiduals(*run.fields, map);
}

void vtkAlignByPicking::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Refine", this->Refine);
  printProperty(os, indent, "SourcePoints", this->SourcePoints);
  printProperty(os, indent, "TargetPoints", this->TargetPoints);
}
