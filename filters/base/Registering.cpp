#include "base/Registering.h"

#include "core/base/Text.h"
#include "data/input/CloudInputs.h"
#include "data/input/Pairing.h"
#include "data/input/SurfaceInputs.h"
#include "data/moving/PartnerIds.h"
#include "data/moving/PointMeasures.h"
#include "data/results/AlignmentRecords.h"
#include "data/results/Results.h"

namespace transformfit {

namespace {

AlignmentRecord recordOf(const Registration& result) {
  const Description& whole = result.description;
  const std::string& model = result.conversion ? result.conversion->model->name : whole.model->name;
  AlignmentRecord record{
      "a " + (result.warp ? result.warp->name() : model) + " registration",
      result.warp ? "a bend" : changeFittedBy(model, whole.rotation ? whole.rotation->scale : 1),
      result.isDoubtful, result.groundShare > 0};
  if (result.conversion) {
    record.method += " at a scale of " + formatNumber(result.conversion->factor, 7);
  }
  return record;
}

} // namespace

Registration registerInputs(Run& run, MovedData& moved, const RegistrationOptions& options,
                            int dimension, bool computesResiduals, const std::string& weightArray) {
  const Blocks& source = moved.blocks();
  const Blocks target(run.inputs[1], "Target");
  source.requirePoints(run.executor);
  target.requirePoints(run.executor);
  dimension = resolveDimension(run.executor, dimension, source, target);
  const Ownership sourceOwnership(run.executor, source);
  const Ownership targetOwnership(run.executor, target);
  CloudPair clouds{cloudOf(source, sourceOwnership),
                   {},
                   cloudOf(target, targetOwnership),
                   surfaceUnlessCloud(run.executor, target, dimension).triangles,
                   dimension,
                   &run.executor};
  clouds.weights = weightsOf(run.executor, source, weightArray);
  clouds.sourceNormals = normalsOf(source);
  clouds.targetNormals = normalsOf(target);
  SurfaceCells cells = surfaceUnlessCloud(run.executor, source, dimension, weightArray);
  clouds.sourceTriangles = std::move(cells.triangles);
  clouds.triangleWeights = std::move(cells.weights);
  clouds.sourceHasInnerPoints = cells.hasVolume;
  clouds.outputs =
      computesResiduals && !run.isRehearsal ? moved.addResidualArrays(false) : moved.pointOutputs();
  if (areImages(run.executor, source) && areImages(run.executor, target)) {
    run.warnings.emplace_back(
        "Both inputs are images, and their values play no part: only the outlines of their grids "
        "are aligned. To align what they show, apply Contour to each and register those surfaces.");
  }

  Registration result = registerClouds(std::move(clouds), options);
  addPartnerIds(run.executor, result, target, moved);
  addRegistrationFields(*run.fields, result);
  run.alignment = recordOf(result);
  append(run.warnings, result.warnings);
  measureDistortion(run, moved, result.motion(), false);
  moved.finish(result.motion());
  if (result.bend && !run.isRehearsal) {
    addDisplacements(run, moved, result.bend->euclidean);
  }
  return result;
}

} // namespace transformfit
