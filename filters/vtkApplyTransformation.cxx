#include "vtkApplyTransformation.h"

#include "base/Printing.h"
#include "base/Request.h"
#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/MatchedFits.h"
#include "data/input/PixelFrames.h"
#include "data/moving/PointMeasures.h"
#include "data/results/AlignmentRecords.h"
#include "data/results/Results.h"
#include "data/results/StoredFits.h"
#include "data/results/StoredWarp.h"
#include "io/formats/PoseColumns.h"

#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

using namespace transformfit;

namespace {

/// Says at which time the rows were taken, and tells the pipeline too.
void noteTimeOfRows(Run& run, const std::vector<Trajectory>& rows) {
  const std::vector<double> times = timesOf(rows);
  if (times.empty()) {
    return;
  }
  const double time = run.time.value_or(times.front());
  run.outputs[0]->GetInformation()->Set(vtkDataObject::DATA_TIME_STEP(), time);
  const double held = std::clamp(time, times.front(), times.back());
  run.notes.push_back(
      "At time " + formatNumber(time, 15) +
      (held == time ? "" : ", where the row of " + formatNumber(held, 15) + " holds"));
}

} // namespace

vtkStandardNewMacro(vtkApplyTransformation);

vtkApplyTransformation::vtkApplyTransformation() {
  this->SetNumberOfInputPorts(2);
}

void vtkApplyTransformation::PassCoordinateSystem(Run& run) const {
  passSystemsOfFit(run, this->Invert);
}

std::vector<double> vtkApplyTransformation::FindOwnTimeSteps(vtkInformationVector** inputVector) {
  vtkInformation* port = inputVector[1]->GetInformationObject(0);
  if (!port || !vtkTable::GetData(port) || !timeStepsOf(*port).empty()) {
    return {};
  }
  // Our filters' tables have no times, and a fit should not run before it is asked to.
  if (vtkAlgorithm* producer = this->GetInputAlgorithm(1, 0);
      producer->IsA("vtkTransformFitAlgorithm") && !producer->IsA("vtkTransformationReader")) {
    return {};
  }
  PipelineExecutor executor(*this);
  Request{executor.rank(), executor.rankCount(), 0, std::nullopt}.fetch(*port);
  std::vector<double> times;
  std::optional<std::string> failure;
  try {
    times = timesOf(readTrajectories(executor, *vtkTable::GetData(port), "Fit"));
  } catch (const std::exception& error) {
    failure = error.what(); // The run itself reports it.
  }
  return executor.agreeOnFailure(failure) ? std::vector<double>() : times;
}

std::string vtkApplyTransformation::FindGroupArray(Run& run, const Blocks& blocks) const {
  if (!this->GroupArray.empty()) {
    return this->GroupArray;
  }
  const std::vector<std::string> ofFit =
      fromFirstRankWithAny(run.executor, findTexts(resultsOf(*run.inputs[1]), "GroupedBy"));
  return !ofFit.empty() && allHaveArray(run.executor, blocks, ofFit[0]) ? ofFit[0] : "";
}

void vtkApplyTransformation::Execute(Run& run) {
  vtkDataObject& fit = *run.inputs[1];
  const std::vector<Trajectory> rows = readTrajectories(run.executor, fit, "Fit");
  noteTimeOfRows(run, rows);
  const bool isWarp = rows.empty() && holdsWarp(run.executor, fit);
  if (isWarp) {
    this->ApplyToAll(run, std::nullopt);
  } else if (rows.empty()) {
    this->ApplyToAll(run, StoredMap::read(run.executor, fit, "Fit input"));
  } else {
    this->ApplyRows(run, rows);
  }
  const bool leavesSome = run.alignment && run.alignment->isDoubtful;
  run.alignment = alignmentOf(run.executor, fit);
  if (run.alignment->method.empty()) {
    run.alignment =
        isWarp ? AlignmentRecord{"a warp", "a bend"} : AlignmentRecord{"a given matrix", ""};
  }
  run.alignment->isDoubtful = run.alignment->isDoubtful || leavesSome;
}

void vtkApplyTransformation::ApplyRows(Run& run, const std::vector<Trajectory>& rows) {
  Blocks blocks(run.inputs[0], "Input");
  blocks.requirePoints(run.executor);
  const std::string array = this->FindGroupArray(run, blocks);
  const bool isOneThing = array.empty() && Members(run.executor, blocks).size() == 1;
  if (rows.size() == 1 && (rows[0].name.empty() || isOneThing)) {
    const std::optional<Map> map = rows[0].at(run.time);
    if (!map) {
      throw Error("No row of the Fit has a matrix without NaN. Check its Status column.");
    }
    this->ApplyToAll(run, StoredMap{*map, std::nullopt});
    return;
  }
  if (array.empty() && !blocks.isComposite) {
    throw Error("The Fit has " + counted(static_cast<std::int64_t>(rows.size()), "transform") +
                ", such as " + inQuotes(rows[0].name) +
                ". Set GroupArray to the array that names each point's, group the datasets as "
                "blocks of those names, or pick one with the reader's TransformIndex.");
  }
  if (this->ComputeUncertainty) {
    throw Error("A table of fits holds no covariance, so there is no uncertainty to compute. Turn "
                "ComputeUncertainty off, or connect a single fit.");
  }

  const MatchedFits fits(run, blocks, rows, array);
  GroupMotions ofGroups;
  std::int64_t count = 0;
  for (const std::optional<Map>& map : fits.maps) {
    ofGroups.emplace_back(map && this->Invert ? map->inverse() : map);
    count += map ? 1 : 0;
  }
  MovedData moved(run, this->Output, std::move(blocks));
  const BlockMotions motions = motionsByGroup(moved.blocks(), fits.groups.ofPoints, ofGroups);
  run.executor.beginStage(0.95);
  moved.movePoints(motions).warn(true, run.warnings);
  if (this->ComputeDistortion) {
    addVolumeRatios(run, moved, motions);
  }
  moved.finish(motions);
  for (std::size_t block = 0; block < motions.size(); ++block) {
    if (const Motion* motion = motions[block].whole(); motion && motion != &noMotion()) {
      const auto fields = vtkSmartPointer<vtkFieldData>::New();
      StoredMap{motion->map(), std::nullopt}.addTo(*fields);
      run.blockFields.emplace_back(&moved.output(block), fields);
    }
  }
  run.alignment = {"", "", count < static_cast<std::int64_t>(ofGroups.size())};
  addText(*run.fields, "Summary",
          "Moved " + counted(count, fits.groups.noun()) +
              (array.empty() ? "" : " of " + inQuotes(array)) + ", each by " +
              (this->Invert ? "the inverse of " : "") + "its row of the Fit");
}

void vtkApplyTransformation::ApplyToAll(Run& run, std::optional<StoredMap> stored) {
  vtkDataObject& fit = *run.inputs[1];
  if (stored && this->Invert) {
    stored = stored->inverse();
  } else if (stored && !stored->map.isInvertible()) {
    run.warnings.emplace_back("The matrix has no inverse: it flattens the Input.");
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
  printProperty(os, indent, "GroupArray", this->GroupArray);
  printProperty(os, indent, "Invert", this->Invert);
  printProperty(os, indent, "ComputeUncertainty", this->ComputeUncertainty);
  printProperty(os, indent, "ComputeCovariance", this->ComputeCovariance);
  printProperty(os, indent, "ComputeDistortion", this->ComputeDistortion);
}
