#include "data/results/AlignmentRecords.h"

#include "core/base/Text.h"
#include "data/Blocks.h"
#include "data/Fields.h"

namespace transformfit {
namespace {

std::string textIn(vtkFieldData& fields, const char* name) {
  return joined(findTexts(fields, name), "");
}

double numberIn(vtkFieldData& fields, const char* name, double fallback) {
  const std::optional<Eigen::MatrixXd> number = findMatrix(fields, name, 1, 1);
  return number ? number->value() : fallback;
}

/// Of the fit whose results these are, if they are of one.
AlignmentRecord ofFit(vtkFieldData& fields) {
  const std::string model = textIn(fields, "Model");
  if (fields.HasArray("WarpPolynomial")) {
    return {"a warp", "a bend"};
  }
  return model.empty() ? AlignmentRecord()
                       : AlignmentRecord{"a " + model + " fit",
                                         changeFittedBy(model, numberIn(fields, "Scale", 1))};
}

/// Releases before 1.3 stored no record, but the fit's own results.
AlignmentRecord storedIn(vtkFieldData& fields) {
  if (!fields.HasArray("AlignedBy")) {
    return fields.HasArray("RMSE") ? ofFit(fields) : AlignmentRecord();
  }
  return {textIn(fields, "AlignedBy"), textIn(fields, "FittedChange"),
          numberIn(fields, "Doubtful", 0) != 0, numberIn(fields, "TableSetAside", 0) != 0};
}

} // namespace

AlignmentRecord alignmentOf(Executor& executor, vtkDataObject& data) {
  const AlignmentRecord own = storedIn(resultsOf(data));
  const std::vector<std::string> texts = fromFirstRankWithAny(
      executor, own.method.empty() ? std::vector<std::string>()
                                   : std::vector<std::string>{own.method, own.fittedChange,
                                                              own.isDoubtful ? "1" : "0",
                                                              own.hasTable ? "1" : "0"});
  return texts.empty() ? AlignmentRecord()
                       : AlignmentRecord{texts[0], texts[1], texts[2] == "1", texts[3] == "1"};
}

AlignmentRecord followedBy(AlignmentRecord earlier, const AlignmentRecord& later, bool findsPose) {
  if (!later.method.empty()) {
    earlier.method += (earlier.method.empty() ? "" : ", then ") + later.method;
    earlier.fittedChange = earlier.fittedChange.empty() ? later.fittedChange : earlier.fittedChange;
    earlier.isDoubtful = later.isDoubtful || (earlier.isDoubtful && !findsPose);
    earlier.hasTable = earlier.hasTable || later.hasTable;
  }
  return earlier;
}

std::string changeFittedBy(const std::string& model, double scale) {
  const auto is = [&](const char* family) { return model.find(family) != std::string::npos; };
  return is("Rigid") || is("Translation") ? ""
         : is("Euclidean")                ? "a scale of " + formatNumber(scale, 5)
                                          : "a stretch";
}

void noteEarlierMove(Run& run) {
  const std::vector<vtkDataObject*> parts = selfAndLeaves(run.inputs[0]);
  const auto hasMatrix = [](vtkDataObject* part) {
    return part && part->GetFieldData() && part->GetFieldData()->HasArray("TransformationMatrix");
  };
  if (onAnyRank(run.executor, std::any_of(parts.begin(), parts.end(), hasMatrix))) {
    run.notes.emplace_back("The Input was moved before, and this result is only the last step. "
                           "ComposeTransformations joins two matrices into one");
  }
}

void passAlignment(Run& run) {
  if (run.inputs.empty() || !run.inputs[0]) {
    return;
  }
  const AlignmentRecord own = run.alignment ? *run.alignment : ofFit(*run.fields);
  const bool findsPose = run.inputs.size() > 1 && run.fields->HasArray("RMSE");
  const AlignmentRecord record =
      followedBy(alignmentOf(run.executor, *run.inputs[0]), own, findsPose);
  if (!record.method.empty()) {
    addText(*run.fields, "AlignedBy", record.method);
  }
  if (!record.fittedChange.empty()) {
    addText(*run.fields, "FittedChange", record.fittedChange);
  }
  if (record.isDoubtful) {
    addCount(*run.fields, "Doubtful", 1);
  }
  if (record.hasTable) {
    addCount(*run.fields, "TableSetAside", 1);
  }
}

} // namespace transformfit
