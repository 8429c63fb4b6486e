#include "data/moving/PointMeasures.h"

#include "core/apply/Distortion.h"
#include "core/statistics/Uncertainty.h"
#include "core/statistics/WarpErrors.h"
#include "data/Fields.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>

namespace transformfit {

void addUncertainty(Run& run, MovedData& moved, const StoredMap& stored, bool withTensors) {
  if (!stored.errors) {
    throw Error(
        "The Fit has no covariance that belongs to its matrix, so there is no uncertainty "
        "to compute. Connect the output of a fit or a registration, or turn ComputeUncertainty "
        "off.");
  }
  const auto& [frame, covariance, free] = *stored.errors;
  if (!covariance.allFinite()) {
    run.warnings.emplace_back("PositionUncertainty is NaN: the fit had no pair to spare, so its "
                              "noise is unknown. Fit more pairs, or set its NoiseLevel.");
  }
  if (!free.isZero(0)) {
    run.notes.emplace_back("PositionUncertainty is about the size of the data, since the "
                           "registration left a motion free");
  }
  for (std::size_t block = 0; block < moved.blocks().size(); ++block) {
    const PointView& points = moved.blocks()[block].points;
    computePositionErrors(run.executor, frame, covariance, points,
                          moved.addPointArray(block, "PositionUncertainty"));
    if (withTensors) {
      computePositionCovariances(run.executor, frame, covariance, points,
                                 moved.addPointArray(block, "PositionCovariance", 9));
    }
  }
}

void addWarpUncertainty(Run& run, MovedData& moved, const Motion& motion, bool withTensors) {
  const WarpErrors errors(motion);
  if (!errors.areKnown()) {
    run.warnings.emplace_back(
        "PositionUncertainty is NaN: the warp had no pair to spare, or comes from "
        "surfaces, which do not show how far they slide. Fit more pairs with FitWarp.");
  }
  for (std::size_t block = 0; block < moved.blocks().size(); ++block) {
    double* values = moved.addPointArray(block, "PositionUncertainty");
    errors.compute(run.executor, moved.blocks()[block].points, values,
                   withTensors ? moved.addPointArray(block, "PositionCovariance", 9) : nullptr);
  }
}

void addDisplacements(Run& run, MovedData& moved, const Map& map) {
  const bool replacesEarlier =
      onAnyRank(run.executor, resultsOf(*run.inputs[0]).HasArray("RMSDisplacement"));
  bool hasRenamed = false;
  for (std::size_t block = 0; block < moved.blocks().size(); ++block) {
    vtkDataSet& output = moved.output(block);
    if (output.IsA("vtkImageData")) {
      continue; // An image stores no points to compare with.
    }
    vtkPointData& arrays = *output.GetPointData();
    if (vtkAbstractArray* own = arrays.GetAbstractArray("Displacement"); own && !replacesEarlier) {
      const auto copy = vtk::TakeSmartPointer(own->NewInstance());
      copy->DeepCopy(own);
      copy->SetName("InputDisplacement");
      arrays.AddArray(copy);
      hasRenamed = true;
    }
    arrays.RemoveArray("Displacement");
    const PointView& before = moved.blocks()[block].points;
    const PointView after = pointsOf(output);
    double* values = moved.addPointArray(block, "Displacement", 3);
    forEachIndex(run.executor, before.size(), chunkCapacity, [&](std::size_t i) {
      Eigen::Map<Vector3>(values + 3 * i) = after[i] - map(before[i]);
    });
    if (!arrays.GetVectors()) {
      arrays.SetActiveVectors("Displacement");
    }
  }
  const std::string note = "The Input's own Displacement is now called InputDisplacement";
  if (onAnyRank(run.executor, hasRenamed) && (run.notes.empty() || run.notes.back() != note)) {
    run.notes.push_back(note);
  }
}

void measureDistortion(Run& run, MovedData& moved, const Motion& motion, bool addsArray) {
  if (run.isRehearsal) {
    return;
  }
  FoldCount folds;
  for (std::size_t block = 0; block < moved.blocks().size() && addsArray; ++block) {
    folds += measureVolumeRatios(run.executor, motion, moved.blocks()[block].points,
                                 moved.addPointArray(block, "VolumeRatio"));
  }
  if (motion.invertsWarp()) {
    // An inverse finds one of the layers of a fold, and cannot tell that there are others.
    findFoldsAmongCentres(run.executor, motion)
        .warn("among its landmarks, so its inverse is not unique", run.warnings);
  } else if (motion.warp()) {
    folds = addsArray ? folds : sampleFolds(run.executor, motion, moved.blocks().views());
    sumOverRanks(run.executor, folds).warn("the Input", run.warnings);
  }
}

void addVolumeRatios(Run& run, MovedData& moved, const BlockMotions& motions) {
  for (std::size_t block = 0; block < moved.blocks().size(); ++block) {
    double* all = moved.addPointArray(block, "VolumeRatio");
    motions[block].points().forEach(run.executor, [&](Executor& threads, const MovingPart& part) {
      std::vector<double> own(part.isAll() ? 0 : part.indices.count);
      measureVolumeRatios(threads, *part.motion, part.viewOf(moved.blocks()[block].points),
                          part.isAll() ? all : own.data());
      for (std::size_t i = 0; i < own.size(); ++i) {
        all[part.indices[i]] = own[i];
      }
    });
  }
}

} // namespace transformfit
