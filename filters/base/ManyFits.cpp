#include "base/ManyFits.h"

#include "data/Fields.h"
#include "data/results/StoredFits.h"
#include "data/results/TableBuilder.h"
#include "io/text/SpreadsheetText.h"

#include <vtkDataSet.h>

namespace transformfit {

void reportFits(Run& run, const std::vector<FitRow>& rows, const std::string& noun) {
  append(run.warnings, checkRows(rows, noun));
  std::int64_t failures = 0;
  double pairs = 0;
  double squares = 0;
  for (const FitRow& row : rows) {
    if (row.failure.empty()) {
      pairs += row.figure("NumberOfPairs");
      squares += row.figure("NumberOfPairs") * square(row.figure("RMSE"));
    } else {
      ++failures;
    }
  }
  addText(*run.fields, "Summary", summarise(rows, noun));
  addCount(*run.fields, "NumberOfFits", static_cast<std::int64_t>(rows.size()));
  addCount(*run.fields, "NumberOfFailures", failures);
  addCount(*run.fields, "NumberOfPairs", static_cast<std::int64_t>(pairs));
  addNumber(*run.fields, "RMSE", std::sqrt(squares / pairs));
  fillFitTable(run, FitTable::of(rows));
}

void addMemberFields(Run& run, MovedData& moved, const Member& member, const FitRow& row,
                     const std::function<void(vtkFieldData&)>& addFields) {
  const auto fields = vtkSmartPointer<vtkFieldData>::New();
  addTexts(*fields, "Warnings", row.warnings);
  addCount(*fields, "Doubtful", row.failure.empty() ? 0 : 1);
  if (row.failure.empty()) {
    addFields(*fields);
  } else {
    addText(*fields, "Status", row.failure);
    addCount(*fields, "NumberOfPairs", 0);
    addNumber(*fields, "RMSE", notANumber);
  }
  for (const std::size_t block : member.blocks) {
    run.blockFields.emplace_back(&moved.output(block), fields);
  }
}

void fillCoefficientsOfGroups(Run& run, int port, const std::vector<FitRow>& rows) {
  using Line = std::pair<const std::string*, const Estimate*>;
  std::vector<std::string> names;
  names.reserve(rows.size());
  std::vector<Line> lines;
  for (const FitRow& row : rows) {
    names.push_back(withoutFormula(row.name));
    for (const Estimate& estimate : row.estimates) {
      lines.emplace_back(&names.back(), &estimate);
    }
  }
  TableBuilder table(run, port, lines);
  table.add<vtkStringArray>("Group", [](const Line& line) { return *line.first; });
  table.add<vtkStringArray>("Name", [](const Line& line) { return line.second->name; });
  table.add("Estimate", [](const Line& line) { return line.second->value; });
  table.add("StandardError", [](const Line& line) { return line.second->standardError; });
  table.add("Lower", [](const Line& line) { return line.second->lower; });
  table.add("Upper", [](const Line& line) { return line.second->upper; });
}

} // namespace transformfit
