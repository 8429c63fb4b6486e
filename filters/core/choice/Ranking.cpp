#include "core/choice/Selection.h"

#include <tuple>

namespace transformfit {
namespace {

struct SquaredErrors {
  std::array<double, 16> ofRow{};
  void operator+=(const SquaredErrors& other) {
    std::transform(ofRow.begin(), ofRow.end(), other.ofRow.begin(), ofRow.begin(), std::plus<>());
  }
};

/// From the residuals: the moments would give a small error as a difference of large numbers.
SquaredErrors measureRows(const PairSet& pairs, const std::vector<ComparisonRow>& rows) {
  return sumOverPairs<SquaredErrors>(pairs, [&](SquaredErrors& errors, const Tile& tile) {
    Column squares;
    for (std::size_t row = 0; row < rows.size(); ++row) {
      if (rows[row].failure.empty()) {
        squaredResiduals(rows[row].solution.map, tile, squares);
        multiply(squares, tile.weights, tile.count, squares);
        errors.ofRow.at(row) += sum(squares, tile.count);
      }
    }
  });
}

double scoreOf(const ComparisonRow& row, Criterion criterion) {
  if (criterion == Criterion::LeaveOneOut) {
    return row.leaveOneOutRmse;
  }
  return criterion == Criterion::AIC ? row.statistics.aic : row.statistics.bic;
}

FTest testBetween(const ComparisonRow& simpler, const ComparisonRow& richer) {
  return fTest(simpler.statistics.error, richer.statistics.error,
               richer.model->parameterCount - simpler.model->parameterCount,
               richer.statistics.coordinateCount - richer.model->parameterCount);
}

bool isBeaten(const ComparisonRow& row, const std::vector<ComparisonRow>& rows) {
  return std::any_of(rows.begin(), rows.end(), [&](const ComparisonRow& other) {
    return other.failure.empty() && other.model->contains(*row.model) &&
           testBetween(row, other).pValue < significanceLevel;
  });
}

/// Exact fits tie, whatever their rounding, and ties go to the simpler model. A model without a
/// score passes through any pairs, which says nothing for it.
auto sortKey(const ComparisonRow& row, const std::vector<ComparisonRow>& rows,
             Criterion criterion) {
  enum Tier { Exact, Unbeaten, Scored, Unscored, Failed };
  const double score = scoreOf(row, criterion);
  const double size = row.model->parameterCount;
  if (!row.failure.empty()) {
    return std::make_tuple(Failed, size, 0.0);
  }
  if (row.statistics.isExact && !std::isnan(row.statistics.bic)) {
    return std::make_tuple(Exact, size, 0.0);
  }
  if (std::isnan(score)) {
    return std::make_tuple(Unscored, size, 0.0);
  }
  return criterion == Criterion::FTest && !isBeaten(row, rows)
             ? std::make_tuple(Unbeaten, size, score)
             : std::make_tuple(Scored, score, size);
}

void testAgainstSimpler(ComparisonRow& row, const std::vector<ComparisonRow>& sorted) {
  const auto simpler = std::find_if(sorted.begin(), sorted.end(), [&](const ComparisonRow& other) {
    return other.failure.empty() && row.model->contains(*other.model);
  });
  if (!row.failure.empty() || simpler == sorted.end()) {
    return;
  }
  row.comparedWith = simpler->model;
  if (!simpler->statistics.isExact) {
    row.test = testBetween(*simpler, row);
  }
}

std::vector<ComparisonRow> sorted(std::vector<ComparisonRow> rows, Criterion criterion) {
  const std::vector<ComparisonRow> unsorted = rows;
  std::stable_sort(rows.begin(), rows.end(), [&](const auto& left, const auto& right) {
    return sortKey(left, unsorted, criterion) < sortKey(right, unsorted, criterion);
  });
  if (!rows.front().failure.empty()) {
    throw Error(rows.front().failure);
  }
  for (ComparisonRow& row : rows) {
    testAgainstSimpler(row, rows);
  }
  return rows;
}

} // namespace

std::vector<ComparisonRow> rankModels(std::vector<MapEstimator>& estimators, const PairSet& pairs,
                                      const Moments& moments, Criterion criterion,
                                      bool crossValidate) {
  std::vector<ComparisonRow> rows(estimators.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    rows[i].model = &estimators[i].model();
    try {
      estimators[i].fit(pairs, moments, nullptr);
      rows[i].solution = estimators[i].solution();
    } catch (const Error& error) {
      rows[i].failure = error.what();
    }
  }
  const SquaredErrors errors = measureRows(pairs, rows);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].failure.empty()) {
      rows[i].statistics = estimators[i].statistics(errors.ofRow.at(i));
      if (crossValidate) {
        pairs.executor->beginStage(0.3 + 0.7 * static_cast<double>(i + 1) /
                                             static_cast<double>(rows.size()));
        rows[i].leaveOneOutRmse = estimators[i].leaveOneOutRmse(pairs);
      }
    }
  }
  return sorted(std::move(rows), criterion);
}

} // namespace transformfit
