#include "base/GroupFitting.h"

#include "base/ManyFits.h"
#include "core/groups/FitEach.h"
#include "data/Fields.h"
#include "data/results/AlignmentRecords.h"
#include "data/results/PairList.h"
#include "data/results/Results.h"

namespace transformfit {
namespace {

/// What is kept of a group's result beside its row.
struct GroupDetails {
  std::optional<PairResidual> worst; ///< with its source moved
  std::unique_ptr<FitResult> whole;  ///< only where it is needed, since it is large
};

AlignmentRecord recordOfGroups(const std::vector<FitRow>& rows, const std::string& noun) {
  AlignmentRecord record{"a fit of each " + noun, ""};
  for (const FitRow& row : rows) {
    if (!row.failure.empty()) {
      record.isDoubtful = true;
    } else if (record.fittedChange.empty() && !changeFittedBy(row.model, 1).empty()) {
      record.fittedChange = "a scale or a stretch";
    }
  }
  return record;
}

} // namespace

void fitGroups(Run& run, Pairing& pairing, MovedData& moved, const FitOptions& options,
               bool findsDimension, vtkStringArray& pairList) {
  const Groups& groups = *pairing.groups();
  const bool areBlocks = !groups.values;
  std::vector<FitRow> rows = pairing.takeRows();
  std::vector<GroupDetails> details(rows.size());
  fitEach({pairing.pairs(), groups.ofPoints, findsDimension}, options, rows,
          [&](std::size_t group, FitResult& result) {
            GroupDetails& kept = details[group];
            kept.worst = result.worstPairs.worst;
            if (kept.worst) {
              kept.worst->source = result.description.map(kept.worst->source);
            }
            if (areBlocks || result.betterOrder) {
              kept.whole = std::make_unique<FitResult>(std::move(result));
            }
          });

  GroupMotions ofGroups;
  ofGroups.reserve(rows.size());
  std::vector<PairResidual> worst;
  for (std::size_t group = 0; group < rows.size(); ++group) {
    FitRow& row = rows[group];
    const FitResult* result = details[group].whole.get();
    ofGroups.emplace_back(row.map);
    if (const std::optional<PairResidual>& pair = details[group].worst) {
      worst.push_back(*pair);
    }
    if (result && result->betterOrder) {
      row.warnings.push_back(describeOrder(run.executor, pairing, *result->betterOrder));
    }
    if (areBlocks) {
      addMemberFields(run, moved, (*groups.members)[group], row, [&](vtkFieldData& fields) {
        addText(fields, "Summary", summarise(*result, options));
        addFitFields(fields, *result, options.assumptions);
      });
    }
  }
  reportFits(run, rows, groups.noun());
  fillCoefficientsOfGroups(run, 1, rows);
  listWorstOfGroups(run.executor, pairing, std::move(worst), pairList);
  run.alignment = recordOfGroups(rows, groups.noun());

  const BlockMotions motions = motionsByGroup(moved.blocks(), groups.ofPoints, ofGroups);
  moved.movePoints(motions); // Each fit has warned of its own horizon.
  moved.finish(motions);
}

} // namespace transformfit
