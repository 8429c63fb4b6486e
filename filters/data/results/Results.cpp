#include "data/results/Results.h"

#include "core/Text.h"
#include "data/results/Fields.h"
#include "data/results/StoredMap.h"

#include <vtkDoubleArray.h>
#include <vtkIntArray.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

namespace transformfit {
namespace {

template <typename Row>
class TableBuilder {
public:
  TableBuilder(Run& run, int port, const std::vector<Row>& rows)
      : m_table(*vtkTable::SafeDownCast(run.outputs[port])), m_rows(rows),
        m_rowCount(run.isFirstRank() ? rows.size() : 0) {}

  template <typename Array = vtkDoubleArray, typename ValueOf>
  void add(const char* name, const ValueOf& valueOf) {
    vtkNew<Array> column;
    column->SetName(name);
    for (std::size_t row = 0; row < m_rowCount; ++row) {
      column->InsertNextValue(std::invoke(valueOf, m_rows[row]));
    }
    m_table.AddColumn(column);
  }

  /// The spreadsheet sorts columns by name, so a copy goes under one that starts with a space.
  void showFirst(const std::string& name) {
    vtkNew<vtkStringArray> copy;
    copy->DeepCopy(m_table.GetColumnByName(name.c_str()));
    copy->SetName((" " + name).c_str());
    m_table.AddColumn(copy);
  }

private:
  vtkTable& m_table;
  const std::vector<Row>& m_rows;
  std::size_t m_rowCount;
};

void addDescription(vtkFieldData& fields, const Description& description) {
  std::vector<std::string> names;
  for (const Coefficient& coefficient : description.model->coefficients) {
    names.push_back(coefficient.name);
  }
  addText(fields, "Model", description.model->name);
  addMatrix(fields, "Coefficients", description.coefficients);
  addTexts(fields, "CoefficientNames", names);
  if (const auto& rotation = description.rotation) {
    addNumber(fields, "Scale", rotation->scale);
    addNumber(fields, "RotationDegrees", rotation->degrees);
    if (description.model->dimension == 3) {
      addMatrix(fields, "RotationAxis", rotation->axis.transpose());
    }
  }
  addMatrix(fields, "CentroidShift", description.centroidShift.transpose());
  addCount(fields, "NumberOfParameters", description.model->parameterCount);
}

} // namespace

void addFitFields(vtkFieldData& fields, const FitResult& result) {
  const Description& description = result.description;
  const Inference& inference = result.inference;
  addDescription(fields, description);
  StoredMap{description.map, {{description.map, inference.centredCovariance}}}.addTo(fields);

  Eigen::VectorXd errors(description.coefficients.size());
  for (int i = 0; i < errors.size(); ++i) {
    errors[i] = inference.estimates[i].standardError;
  }
  addMatrix(fields, "StandardErrors", errors);
  addMatrix(fields, "Covariance", inference.covariance);

  const Statistics& statistics = result.statistics;
  addCount(fields, "NumberOfPairs", statistics.pairCount);
  addNumber(fields, "RMSE", statistics.rmse);
  addNumber(fields, "MaximumResidual", result.maximumResidual);
  addNumber(fields, "RSquared", statistics.rSquared);
  addNumber(fields, "AdjustedRSquared", statistics.adjustedRSquared);
  addNumber(fields, "DistortionIndex", statistics.distortionIndex);
  addNumber(fields, "AIC", statistics.aic);
  addNumber(fields, "BIC", statistics.bic);
  addNumber(fields, "FStatistic", statistics.againstConstant.statistic);
  addNumber(fields, "PValue", statistics.againstConstant.pValue);
  if (result.inlierThreshold) {
    addNumber(fields, "InlierThreshold", *result.inlierThreshold);
  }
  if (result.leaveOneOutRmse) {
    addNumber(fields, "LeaveOneOutRMSE", *result.leaveOneOutRmse);
  }
}

void addRegistrationFields(vtkFieldData& fields, const Registration& result) {
  addDescription(fields, result.description);
  StoredMap{result.description.map, std::nullopt}.addTo(fields);
  addCount(fields, "NumberOfPairs", result.matchedCount);
  addNumber(fields, "RMSE", result.rmse);
  addNumber(fields, "MaximumResidual", result.maximumResidual);
  addNumber(fields, "Overlap", result.overlap);
  addNumber(fields, "MatchDistance", result.matchDistance);
  addCount(fields, "Iterations", result.iterations);
  addCount(fields, "Converged", result.converged ? 1 : 0);
}

std::vector<Estimate> estimatesOf(const Description& description) {
  std::vector<Estimate> estimates;
  for (const Coefficient& coefficient : description.model->coefficients) {
    estimates.push_back(
        {coefficient.name, description.coefficients[static_cast<Eigen::Index>(estimates.size())]});
  }
  if (const auto& rotation = description.rotation) {
    estimates.push_back({"Scale", rotation->scale});
    estimates.push_back({"RotationDegrees", rotation->degrees});
  }
  return estimates;
}

void fillCoefficientTable(Run& run, int port, const std::vector<Estimate>& estimates) {
  TableBuilder table(run, port, estimates);
  table.add<vtkStringArray>("Name", &Estimate::name);
  table.add("Estimate", &Estimate::value);
  table.add("StandardError", &Estimate::standardError);
  table.add("Lower", &Estimate::lower);
  table.add("Upper", &Estimate::upper);
  table.showFirst("Name");
}

void fillComparisonTable(Run& run, const std::vector<ComparisonRow>& rows) {
  using Row = const ComparisonRow&;
  TableBuilder table(run, 0, rows);
  table.add<vtkStringArray>("Model", [](Row row) { return row.model->name; });
  table.add<vtkIntArray>("NumberOfParameters", [](Row row) { return row.model->parameterCount; });
  table.add("RMSE", [](Row row) { return row.statistics.rmse; });
  table.add("RSquared", [](Row row) { return row.statistics.rSquared; });
  table.add("AdjustedRSquared", [](Row row) { return row.statistics.adjustedRSquared; });
  table.add("AIC", [](Row row) { return row.statistics.aic; });
  table.add("BIC", [](Row row) { return row.statistics.bic; });
  table.add("LeaveOneOutRMSE", &ComparisonRow::leaveOneOutRmse);
  table.add<vtkStringArray>("Status",
                            [](Row row) { return row.failure.empty() ? "OK" : row.failure; });
  table.add<vtkStringArray>("ComparedWith",
                            [](Row row) { return row.comparedWith ? row.comparedWith->name : ""; });
  table.add("FStatistic", [](Row row) { return row.test.statistic; });
  table.add("PValue", [](Row row) { return row.test.pValue; });
  table.showFirst("Model");
}

void fillMatrixOutput(Run& run, const Eigen::MatrixXd& matrix) {
  Map::fromMatrix(matrix); // Throws if it is no transformation.
  const std::vector<int> rows(activeIndices(3).begin(), activeIndices(3).begin() + matrix.rows());
  TableBuilder table(run, 0, rows);
  for (const int column : rows) {
    const std::string name = "Column " + std::to_string(column + 1);
    table.add(name.c_str(), [&](int row) { return matrix(row, column); });
  }
  addMatrix(*run.fields, "TransformationMatrix", matrix);
  addText(*run.fields, "Summary", formatMatrix(matrix));
}

std::string formatMatrix(const Eigen::MatrixXd& matrix) {
  const Eigen::Index last = matrix.rows() - 1;
  const double rounding = 1e-13 * matrix.topLeftCorner(last, last).norm();
  std::vector<std::string> lines;
  for (Eigen::Index row = 0; row <= last; ++row) {
    std::vector<std::string> entries;
    for (Eigen::Index column = 0; column <= last; ++column) {
      const bool isNoise = row < last && column < last && std::abs(matrix(row, column)) < rounding;
      entries.push_back(formatNumber(isNoise ? 0 : matrix(row, column)));
    }
    lines.push_back(joined(entries, "  "));
  }
  return joined(lines, "\n");
}

} // namespace transformfit
