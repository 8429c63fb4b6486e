#include "base/Registering.h"

#include "base/ManyFits.h"
#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/input/CloudInputs.h"
#include "data/input/DatumInputs.h"
#include "data/input/MatchedFits.h"
#include "data/input/Pairing.h"
#include "data/input/SurfaceInputs.h"
#include "data/moving/PartnerIds.h"
#include "data/moving/PointMeasures.h"
#include "data/results/AlignmentRecords.h"
#include "data/results/Results.h"

#include <utility>

namespace transformfit {

namespace {

AlignmentRecord recordOf(const Registration& result) {
  const Description& whole = result.description;
  const std::string& model = result.conversion ? result.conversion->model->name : whole.model->name;
  AlignmentRecord record{
      "a " + (result.warp ? result.warp->name() : model) + " registration",
      result.warp ? "a bend" : changeFittedBy(model, whole.rotation ? whole.rotation->scale : 1),
      result.isDoubtful, result.groundShare > 0};
  if (!result.datums.empty()) {
    record.method += " on " + counted(static_cast<std::int64_t>(result.datums.size()), "datum");
  }
  if (result.conversion) {
    record.method += " at a scale of " + formatNumber(result.conversion->factor, 7);
  }
  return record;
}

/// Moves the points and writes their residuals.
Registration registerBlocks(Run& run, MovedData& moved, const Blocks& target,
                            const RegistrationSettings& settings) {
  const Blocks& source = moved.blocks();
  const std::string& weightArray = settings.weightArray;
  source.requirePoints(run.executor);
  target.requirePoints(run.executor);
  const int dimension = resolveDimension(run.executor, settings.dimension, source, target);
  const Ownership sourceOwnership(run.executor, source);
  const Ownership targetOwnership(run.executor, target);
  CloudPair clouds{cloudOf(source, sourceOwnership),
                   {},
                   cloudOf(target, targetOwnership),
                   surfaceUnlessCloud(run.executor, target, dimension).triangles,
                   dimension,
                   &run.executor};
  clouds.weights = weightsOf(run.executor, source, weightArray);
  if (!settings.datumArray.empty() && !settings.options.deforms()) {
    clouds.datums = datumFacesOf(run.executor, target, dimension, settings.datumArray);
  }
  clouds.sourceNormals = normalsOf(source);
  clouds.targetNormals = normalsOf(target);
  SurfaceCells cells = surfaceUnlessCloud(run.executor, source, dimension, weightArray);
  clouds.sourceTriangles = std::move(cells.triangles);
  clouds.triangleWeights = std::move(cells.weights);
  clouds.sourceHasInnerPoints = cells.hasVolume;
  clouds.outputs = settings.computesResiduals && !run.isRehearsal ? moved.addResidualArrays(false)
                                                                  : moved.pointOutputs();
  if (areImages(run.executor, source) && areImages(run.executor, target)) {
    run.warnings.emplace_back(
        "Both inputs are images, and their values play no part: only the outlines of their grids "
        "are aligned. To align what they show, apply Contour to each and register those surfaces.");
  }

  Registration result = registerClouds(std::move(clouds), settings.options);
  addPartnerIds(run.executor, result, target, moved);
  append(run.warnings, result.warnings);
  measureDistortion(run, moved, result.motion(), false);
  return result;
}

void leaveInPlace(MovedData moved, bool computesResiduals) {
  if (computesResiduals) {
    moved.addUnusedResidualArrays(false);
  }
  BlockMotions motions;
  for (const Block& block : moved.blocks()) {
    motions.emplace_back(block, noMotion());
  }
  moved.movePoints(motions);
}

AlignmentRecord recordOfBlocks(const std::vector<std::optional<Registration>>& results) {
  AlignmentRecord whole{"a registration of each block", ""};
  for (const std::optional<Registration>& result : results) {
    const AlignmentRecord own = result ? recordOf(*result) : AlignmentRecord{"", "", true};
    whole.fittedChange = whole.fittedChange.empty() ? own.fittedChange : whole.fittedChange;
    whole.isDoubtful = whole.isDoubtful || own.isDoubtful;
    whole.hasTable = whole.hasTable || own.hasTable;
  }
  return whole;
}

} // namespace

void RegistrationSettings::startFrom(const Motion& initial) {
  if (initial.warp()) {
    options.initialWarp = initial;
  } else {
    options.initialFit = initial.map();
  }
  dimension = dimension == 0 && initial.map().dimension == 3 ? 3 : dimension;
}

Registration registerInputs(Run& run, MovedData& moved, const RegistrationSettings& settings) {
  Registration result = registerBlocks(run, moved, {run.inputs[1], "Target"}, settings);
  addRegistrationFields(*run.fields, result);
  run.alignment = recordOf(result);
  moved.finish(result.motion());
  if (result.bend && !run.isRehearsal) {
    addDisplacements(run, moved, result.bend->euclidean);
  }
  return result;
}

void registerEachBlock(Run& run, MovedData& moved, const RegistrationSettings& settings,
                       const std::vector<Trajectory>& initialFits) {
  const Blocks target(run.inputs[1], "Target");
  moved.blocks().requirePoints(run.executor);
  target.requirePoints(run.executor);
  const Members members(run.executor, moved.blocks());
  members.warnOfEmpty(run.warnings);
  const Members references(run.executor, target);
  const std::optional<std::vector<int>> counterparts = members.counterpartsIn(references);
  const std::vector<std::string> names = members.uniqueNames();
  const std::vector<const Trajectory*> starts = matchByName(names, initialFits);

  std::vector<FitRow> rows(members.size());
  std::vector<std::optional<Registration>> results(members.size());
  GroupMotions ofMembers(members.size());
  const auto registerMember = [&](std::size_t i) {
    if (counterparts && (*counterparts)[i] < 0) {
      throw Error("The Target has no block that corresponds to it. Check their names.");
    }
    RegistrationSettings own = settings;
    if (const std::optional<Map> start = starts[i] ? starts[i]->at(run.time) : std::nullopt) {
      own.startFrom(*start);
    } else if (!initialFits.empty()) {
      run.warnings.emplace_back("The InitialFit has no matrix for it. Check their names.");
    }
    MovedData part = moved.only(members[i].blocks);
    results[i] = registerBlocks(
        run, part, counterparts ? target.only(references[(*counterparts)[i]].blocks) : target, own);
  };
  for (std::size_t i = 0; i < members.size(); ++i) {
    FitRow& row = rows[i];
    row.name = names[i];
    std::swap(run.warnings, row.warnings);
    const auto failure = run.executor.attemptPart(i, members.size(), [&] { registerMember(i); });
    std::swap(run.warnings, row.warnings);
    if (failure) {
      row = {names[i], *failure, {}, {}, {}, {}, {}};
      results[i].reset();
      leaveInPlace(moved.only(members[i].blocks), settings.computesResiduals);
    } else {
      row.take(*results[i]);
      ofMembers[i] = results[i]->motion();
    }
    addMemberFields(run, moved, members[i], row, [&](vtkFieldData& fields) {
      addText(fields, "Summary", summarise(*results[i]));
      addRegistrationFields(fields, *results[i]);
    });
  }
  reportFits(run, rows, "block");
  run.notes.emplace_back(counterparts ? "Each onto its own block of the Target"
                                      : "Each onto the whole Target");
  run.alignment = recordOfBlocks(results);

  BlockMotions motions;
  for (const Block& block : moved.blocks()) {
    const std::optional<Motion>& motion = ofMembers[members.memberOf(block)];
    motions.emplace_back(block, motion ? *motion : noMotion());
  }
  moved.finish(motions);
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (results[i] && results[i]->bend) {
      MovedData part = moved.only(members[i].blocks);
      addDisplacements(run, part, results[i]->bend->euclidean);
    }
  }
}

} // namespace transformfit
