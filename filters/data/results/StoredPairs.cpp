#include "data/results/StoredPairs.h"

#include "core/apply/Move.h"
#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/Fields.h"
#include "data/input/PointArrays.h"
#include "data/results/StoredMap.h"
#include "data/results/StoredWarp.h"

#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace transformfit {
namespace {

constexpr const char* usedWeights = "Weights of the fit's pairs";

Error pairsNotHeld(const std::string& reason) {
  return Error(
      "No Target is connected, and the pairs of the fit in the Input cannot be recovered: " +
      reason + ". Or connect the Input and the Target of that fit.");
}

/// Adds a block with the arrays of `like`, and returns where its points go.
double* addBlockLike(const Block& like, vtkMultiBlockDataSet& blocks, vtkDataArray& weights) {
  const RealArray coordinates = newRealArray("Points", 3, like.size(), false);
  vtkNew<vtkPolyData> block;
  vtkNew<vtkPoints> points;
  points->SetData(coordinates.array);
  block->SetPoints(points);
  block->GetPointData()->ShallowCopy(like.data->GetPointData());
  block->GetPointData()->AddArray(&weights);
  blocks.SetBlock(blocks.GetNumberOfBlocks(), block);
  return coordinates.sink.doubles;
}

/// The given weights, or 1, and 0 for the pairs that the fit did not use.
RealArray weightsOfUsed(const Block& block, const Weights& given, std::size_t index) {
  const int width = given.areByAxis ? 3 : 1;
  RealArray weights = newRealArray(usedWeights, width, block.size(), false);
  weights.array->Fill(1);
  if (!given.readers.empty()) {
    given.readers[index](0, block.size(), weights.sink.doubles);
  }
  vtkDataArray& used = *block.data->GetPointData()->GetArray("UsedInFit");
  for (std::size_t i = 0; i < width * block.size(); ++i) {
    weights.sink.doubles[i] *= used.GetComponent(static_cast<vtkIdType>(i / width), 0) != 0 ? 1 : 0;
  }
  return weights;
}

} // namespace

void takePairsFromFit(Run& run, PairingSettings& settings, int& dimension) {
  Executor& executor = run.executor;
  vtkDataObject& fit = *run.inputs[0];
  const vtkSmartPointer<vtkFieldData> fields = sharedResultsOf(executor, fit);
  const auto pairCount = findMatrix(*fields, "NumberOfPairs", 1, 1);
  if (!pairCount || fields->HasArray("TargetColumns")) {
    return;
  }
  const Blocks blocks(&fit, "Input");
  const auto lacksResiduals = [](const Block& block) {
    vtkDataArray* residuals = block.data->GetPointData()->GetArray("Residual");
    return !residuals || residuals->GetNumberOfComponents() != 3 ||
           !block.data->GetPointData()->GetArray("UsedInFit");
  };
  if (fields->HasArray("Overlap")) {
    throw pairsNotHeld("a registration only guesses its pairs. Connect a fit of landmarks");
  }
  if (fit.IsA("vtkTable") ||
      onAnyRank(executor, std::any_of(blocks.begin(), blocks.end(), lacksResiduals))) {
    throw pairsNotHeld("it has no residuals. Connect its moved output, with ComputeResiduals on; "
                       "of AlignByPicking, connect the table of picks");
  }
  const Motion motion = holdsWarp(executor, fit) ? readWarp(executor, fit, "Input")
                                                 : StoredMap::read(executor, fit, "Input").map;
  if (!motion.map().isInvertible()) {
    throw pairsNotHeld("it flattens the points. Connect a Rigid or Euclidean fit");
  }
  const auto textOf = [&](const char* name) { return joined(findTexts(*fields, name), ""); };
  if (settings.sourceIds.empty() && settings.targetIds.empty()) {
    settings.sourceIds = settings.targetIds = textOf("PairedBy");
  }
  const std::string weightName = settings.weights.empty() ? textOf("WeightedBy") : settings.weights;
  const Weights given = weightName.empty() ? Weights() : readWeights(executor, blocks, weightName);
  settings.weights = usedWeights;
  dimension = dimension == 0 ? motion.map().dimension : dimension;
  // The residual is 0 in a coordinate that the fit did not know.
  const auto coordinateCount = findMatrix(*fields, "NumberOfCoordinates", 1, 1);
  const bool isPartial =
      coordinateCount && (*coordinateCount)(0) < (*pairCount)(0) * motion.map().dimension;
  settings.usesPartialTargets = settings.usesPartialTargets || isPartial;

  vtkNew<vtkMultiBlockDataSet> sources;
  vtkNew<vtkMultiBlockDataSet> targets;
  std::vector<MovingPoints> clouds;
  for (const Block& block : blocks) {
    const RealArray weights = weightsOfUsed(block, given, clouds.size());
    clouds.push_back({block.points, {addBlockLike(block, *sources, *weights.array)}});
    double* target = addBlockLike(block, *targets, *weights.array);
    const PointView residuals = triplesOf(*block.data->GetPointData()->GetArray("Residual"));
    for (std::size_t i = 0; i < block.size(); ++i) {
      Vector3 residual = residuals[i];
      for (int axis = 0; axis < motion.map().dimension && isPartial; ++axis) {
        residual[axis] = residual[axis] == 0 ? notANumber : residual[axis];
      }
      Eigen::Map<Vector3>(target + 3 * i) = block.points[i] + residual;
    }
  }
  if (movePoints(executor, clouds, motion.inverse()).notInverted > 0) {
    throw pairsNotHeld("its warp folds. Smooth the warp more");
  }
  run.notes.push_back("The pairs are those of the " + textOf("Model") + " fit in the Input");
  run.replaceInput(0, sources);
  run.replaceInput(1, targets);
}

} // namespace transformfit
