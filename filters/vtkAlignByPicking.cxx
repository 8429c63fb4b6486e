#include "vtkAlignByPicking.h"

#include "base/Printing.h"
#include "base/Registering.h"
#include "core/Register.h"
#include "core/base/Text.h"
#include "core/solvers/ClosedForm.h"
#include "core/sums/PairResidual.h"
#include "data/Fields.h"
#include "data/input/Pairing.h"
#include "data/input/Picks.h"
#include "data/moving/PointMeasures.h"
#include "data/results/Results.h"

#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace transformfit;

namespace {

RegistrationOptions startingFrom(const Description& rough, double confidenceLevel) {
  const Model& model = *rough.model;
  if (model.family > Family::Affine) {
    throw Error(
        "Refine cannot determine a " + model.name +
        " map from surfaces. Set Transformation to Euclidean or Affine, or turn Refine off.");
  }
  const bool isMirrored = rough.rotation && rough.rotation->factors.mirrorAxis != noMirror;
  RegistrationOptions options{model.family, model.axis, false, rough.map, 0, isMirrored};
  options.confidenceLevel = confidenceLevel;
  return options;
}

/// The picks that the warp has used become constraints, and their Euclidean fit is the start.
RegistrationOptions keepingPicks(Run& run, const Pairing& pairing, const Motion& ofPicks) {
  const auto threshold = findMatrix(*run.fields, "InlierThreshold", 1, 1);
  const auto used = sumOverLocalPairs<Collected<std::array<Vector3, 2>>>(
      pairing.pairs(), [&](auto& kept, const Tile& tile) {
        for (std::size_t i = 0; i < tile.count; ++i) {
          const PairResidual pair = PairResidual::of(pairing.pairs(), tile, i);
          if (!threshold || (ofPicks(pair.source) - pair.target).norm() <= threshold->value()) {
            kept.values.push_back({pair.source, pair.target});
          }
        }
      });
  RegistrationOptions options;
  options.bends = true;
  options.constraints = gatherValues(run.executor, used.values);
  Moments moments;
  for (const auto& [from, to] : options.constraints) {
    moments += Moments::ofPair(from, to, 1);
  }
  // Nearly flat picks fit a mirror image about as well, so that needs clear evidence.
  const Model& model = findModel(pairing.pairs().dimension, Family::Euclidean);
  Warnings ofMirror;
  warnIfMirrorFitsBetter(model, moments, ofMirror);
  options.initialFit =
      ofMirror.empty() ? solveClosedForm(model, moments) : solveMirrored(model, moments, 0);
  return options;
}

/// Replaces the results of the picks by those of a registration that starts from them.
Motion refine(Run& run, MovedData& moved, const RegistrationOptions& options, int dimension,
              bool computesResiduals) {
  const std::string ofPicks = findTexts(*run.fields, "Summary").front();
  run.fields->Initialize();
  const Registration result = registerInputs(run, moved, {options, dimension, computesResiduals});
  run.notes.insert(
      run.notes.begin(),
      (options.bends
           ? "Bent to meet " +
                 counted(static_cast<std::int64_t>(options.constraints.size()), "picked pair")
           : "Started from the " + ofPicks.substr(0, ofPicks.find('\n'))) +
          "; the table of picks has their residuals before this refinement");
  addText(*run.fields, "Summary", summarise(result));
  run.outputs[1]->Initialize();
  fillCoefficientTable(run, 1, result.inference.estimates);
  return result.motion();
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

FitOptions vtkAlignByPicking::GetFitOptions() const {
  FitOptions options = this->Superclass::GetFitOptions();
  if (this->Transformation == Rigid && this->KnownScale != 1) {
    if (!(this->KnownScale > 0 && this->KnownScale < infinity)) {
      throw Error(
          "KnownScale is " + formatNumber(this->KnownScale) +
          ". Set it to the positive factor that gives the Input the Target's units, or to 1.");
    }
    options.family = Family::Euclidean;
    options.assumptions.priors = {{"Scale", this->KnownScale, 0}};
  }
  return options;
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
  std::optional<Description> fitted;
  const Warnings ofInputs = run.warnings;
  if (isWarp) {
    fillCoefficientTable(run, 1, {});
  } else {
    fitted = this->FitPairs(run, pairing).description;
  }
  Motion motion = fitted ? Motion(fitted->map) : this->WarpPairs(run, pairing, WarpKind::ThinPlate);
  if (!this->Refine) {
    moved.movePoints(motion).warn(true, run.warnings);
    measureDistortion(run, moved, motion, false);
    moved.finish(motion);
  } else if (fitted) {
    RegistrationOptions options = startingFrom(*fitted, this->GetConfidenceLevel());
    if (this->Transformation == Rigid) {
      options.family = Family::Rigid;
      options.knownScale = this->KnownScale;
    }
    motion = refine(run, moved, options, dimension, this->ComputeResiduals);
  } else {
    run.warnings = ofInputs; // How well the picks alone would predict no longer matters.
    RegistrationOptions options = keepingPicks(run, pairing, motion);
    options.stiffness = this->Stiffness;
    motion = refine(run, moved, options, dimension, this->ComputeResiduals);
  }
  picks.addResiduals(*run.fields, motion);
  if (this->Transformation == Rigid && this->KnownScale != 1) {
    run.alignment = {"a Rigid fit of picks at a scale of " + formatNumber(this->KnownScale, 7), "",
                     run.alignment && run.alignment->isDoubtful,
                     run.alignment && run.alignment->hasTable};
  }
}

void vtkAlignByPicking::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Refine", this->Refine);
  printProperty(os, indent, "KnownScale", this->KnownScale);
  printProperty(os, indent, "Stiffness", this->Stiffness);
  printProperty(os, indent, "SourcePoints", this->SourcePoints);
  printProperty(os, indent, "TargetPoints", this->TargetPoints);
}
