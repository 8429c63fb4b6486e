#include "core/groups/FitRow.h"

#include "core/base/Quantile.h"
#include "core/base/Text.h"

#include <map>

namespace transformfit {
namespace {

constexpr std::size_t mostRowsNamed = 3;

void takeMap(const Description& description, const Inference& inference, FitRow& row) {
  const int dimension = description.model->dimension;
  row.model = description.model->name;
  row.map = description.map;
  row.estimates.reserve(inference.estimates.size() + inference.eulerAngles.size());
  row.estimates = inference.estimates;
  if (dimension == 3) {
    row.estimates.insert(row.estimates.end(), inference.eulerAngles.begin(),
                         inference.eulerAngles.end());
  }
  constexpr std::array<const char*, 3> names{"CentroidShiftX", "CentroidShiftY", "CentroidShiftZ"};
  for (int axis = 0; axis < dimension; ++axis) {
    row.figures.push_back({names[axis], description.centroidShift[axis]});
  }
  if (description.rotation) {
    row.figures.push_back(
        {"Mirrored", description.rotation->factors.mirrorAxis == noMirror ? 0.0 : 1.0});
  }
}

template <typename Test>
std::vector<const FitRow*> rowsThat(const std::vector<FitRow>& rows, const Test& test) {
  std::vector<const FitRow*> found;
  for (const FitRow& row : rows) {
    if (test(row)) {
      found.push_back(&row);
    }
  }
  return found;
}

std::vector<std::string> namesOfRows(const std::vector<const FitRow*>& rows) {
  std::vector<std::string> names(rows.size());
  std::transform(rows.begin(), rows.end(), names.begin(),
                 [](const FitRow* row) { return row->name; });
  return names;
}

std::string modelsOf(const std::vector<const FitRow*>& rows) {
  std::map<std::string, std::size_t> counts;
  for (const FitRow* row : rows) {
    ++counts[row->model];
  }
  std::vector<std::string> parts;
  parts.reserve(counts.size());
  for (const auto& [model, count] : counts) {
    parts.push_back(model + (counts.size() > 1 ? " for " + std::to_string(count) : ""));
  }
  return joined(parts, ", ");
}

} // namespace

void FitRow::take(const FitResult& result) {
  const Statistics& statistics = result.statistics;
  figures = {{"NumberOfPairs", static_cast<double>(statistics.pairCount)},
             {"RMSE", statistics.rmse},
             {"RSquared", statistics.rSquared},
             {"MaximumResidual", result.maximumResidual},
             {"AdjustedRSquared", statistics.adjustedRSquared},
             {"DistortionIndex", statistics.distortionIndex},
             {"AIC", statistics.aic},
             {"BIC", statistics.bic},
             {"FStatistic", statistics.againstConstant.statistic},
             {"PValue", statistics.againstConstant.pValue},
             {"NoiseLevel", statistics.noiseLevel}};
  if (!std::isnan(statistics.chiSquare)) {
    figures.push_back({"ChiSquare", statistics.chiSquare});
    figures.push_back({"ChiSquarePValue", statistics.chiSquarePValue});
  }
  if (result.inlierThreshold) {
    figures.push_back({"InlierThreshold", *result.inlierThreshold});
  }
  if (result.leaveOneOutRmse) {
    figures.push_back({"LeaveOneOutRMSE", *result.leaveOneOutRmse});
  }
  hasErrors = true;
  takeMap(result.description, result.inference, *this);
}

void FitRow::take(const Registration& result) {
  figures = {{"NumberOfPairs", static_cast<double>(result.matchedCount)},
             {"RMSE", result.rmse},
             {"MaximumResidual", result.maximumResidual},
             {"Overlap", result.overlap},
             {"MatchDistance", result.matchDistance},
             {"Doubtful", result.isDoubtful ? 1.0 : 0.0}};
  if (!result.bend) {
    hasErrors = true;
    takeMap(result.description, result.inference, *this);
    return;
  }
  figures.push_back({"RMSDisplacement", result.bend->rms});
  if (result.warp) {
    model = result.warp->name();
  } else {
    take(result.description);
  }
}

void FitRow::take(const Description& description) {
  takeMap(description, infer(description, EntryMatrix::Zero(), 0), *this);
}

double FitRow::figure(std::string_view wanted) const {
  const auto found = std::find_if(figures.begin(), figures.end(),
                                  [&](const Figure& entry) { return entry.name == wanted; });
  return found == figures.end() ? notANumber : found->value;
}

std::string summarise(const std::vector<FitRow>& rows, const std::string& noun) {
  const auto fitted = rowsThat(rows, [](const FitRow& row) { return row.failure.empty(); });
  const std::size_t failures = rows.size() - fitted.size();
  std::vector<std::string> lines{
      "One fit for each of " + counted(static_cast<std::int64_t>(rows.size()), noun) + ": " +
      modelsOf(fitted) + (failures > 0 ? "; " + std::to_string(failures) + " failed" : "")};
  std::vector<double> errors;
  std::vector<std::pair<double, const FitRow*>> worst;
  for (const FitRow* row : fitted) {
    if (const double rmse = row->figure("RMSE"); !std::isnan(rmse)) {
      errors.push_back(rmse);
      worst.emplace_back(-rmse, row);
    }
  }
  if (errors.empty()) {
    return lines.front();
  }
  const auto [least, most] = std::minmax_element(errors.begin(), errors.end());
  const double median =
      (medianOf(errors) + valueAtRank(errors, (errors.size() - 1) / 2)) / 2; // of both middles
  lines.push_back("RMSE from " + formatNumber(*least, 4) + " to " + formatNumber(*most, 4) +
                  ", median " + formatNumber(median, 4));
  const auto end = worst.begin() + static_cast<int>(std::min(worst.size(), mostRowsNamed));
  std::partial_sort(worst.begin(), end, worst.end());
  std::vector<std::string> names;
  std::transform(worst.begin(), end, std::back_inserter(names), [](const auto& entry) {
    return inQuotes(entry.second->name) + " (" + formatNumber(-entry.first, 4) + ")";
  });
  lines.push_back("Worst: " + joined(names, ", "));
  return joined(lines, "\n");
}

Warnings checkRows(const std::vector<FitRow>& rows, const std::string& noun) {
  Warnings warnings;
  const auto failed = rowsThat(rows, [](const FitRow& row) { return !row.failure.empty(); });
  if (!failed.empty()) {
    const std::string cause = inQuotes(failed[0]->name) + ": " + failed[0]->failure;
    if (failed.size() == rows.size()) {
      throw Error("No " + noun + " could be fitted. " + cause);
    }
    warnings.push_back(someOf(namesOfRows(failed), rows.size(), noun) +
                       " could not be fitted, and stayed in place. The table of fits has the "
                       "Status of each. " +
                       cause);
  }
  const auto warned = rowsThat(rows, [](const FitRow& row) { return !row.warnings.empty(); });
  if (!warned.empty()) {
    warnings.push_back(someOf(namesOfRows(warned), rows.size(), noun) +
                       " got Warnings, which the table of fits lists. " +
                       inQuotes(warned[0]->name) + ": " + warned[0]->warnings.front());
  }
  return warnings;
}

} // namespace transformfit
