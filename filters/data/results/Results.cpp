#include "data/results/Results.h"

#include "core/base/Text.h"
#include "core/models/ProjString.h"
#include "data/Fields.h"
#include "data/results/StoredMap.h"
#include "data/results/StoredPosterior.h"
#include "data/results/StoredWarp.h"
#include "data/results/TableBuilder.h"

#include <vtkIntArray.h>

#include <numeric>

namespace transformfit {
namespace {

void addDescription(vtkFieldData& fields, const Description& description) {
  std::vector<std::string> names;
  names.reserve(description.model->coefficients.size());
  for (const Coefficient& coefficient : description.model->coefficients) {
    names.push_back(coefficient.name);
  }
  addText(fields, "Model", description.model->name);
  addMatrix(fields, "Coefficients", description.coefficients);
  addTexts(fields, "CoefficientNames", names);
  if (const auto& rotation = description.rotation) {
    const Model& model = *description.model;
    const Factors& factors = rotation->factors;
    if (model.family == Family::ScaledAxes) {
      addMatrix(fields, "Scales", factors.scales.head(model.dimension).transpose());
    } else {
      addNumber(fields, "Scale", rotation->scale);
    }
    addCount(fields, "Mirrored", factors.mirrorAxis != noMirror ? 1 : 0);
    addMatrix(fields, "EulerDegrees", degreesPerRadian * factors.angles(model).transpose());
    if (const std::optional<std::string> text = projStringOf(description)) {
      addText(fields, "ProjString", *text);
    }
    addNumber(fields, "RotationDegrees", rotation->degrees);
    if (description.model->dimension == 3) {
      addMatrix(fields, "RotationAxis", rotation->axis.transpose());
    }
  }
  addMatrix(fields, "CentroidShift", description.centroidShift.transpose());
  addCount(fields, "NumberOfParameters", description.model->parameterCount);
}

void addInference(vtkFieldData& fields, const Description& description,
                  const Inference& inference) {
  Eigen::VectorXd errors(description.coefficients.size());
  for (int i = 0; i < errors.size(); ++i) {
    errors[i] = inference.estimates[i].standardError;
  }
  addMatrix(fields, "StandardErrors", errors);
  addMatrix(fields, "Covariance", inference.covariance);
  if (const std::vector<Estimate>& angles = inference.eulerAngles; !angles.empty()) {
    addMatrix(fields, "EulerDegrees",
              Eigen::RowVector3d(angles[0].value, angles[1].value, angles[2].value));
    addMatrix(fields, "EulerStandardErrors",
              Eigen::RowVector3d(angles[0].standardError, angles[1].standardError,
                                 angles[2].standardError));
  }
}

} // namespace

void addFitFields(vtkFieldData& fields, const FitResult& result, const Assumptions& assumptions) {
  const Description& description = result.description;
  const Inference& inference = result.inference;
  addDescription(fields, description);
  StoredMap{description.map, {{description.map, inference.centredCovariance}}}.addTo(fields);

  addInference(fields, description, inference);

  const Statistics& statistics = result.statistics;
  addPosterior(fields, {description.model, result.form, statistics.coordinateCount, assumptions});
  addCount(fields, "NumberOfParameters", statistics.parameterCount);
  addNumber(fields, "NoiseLevel", statistics.noiseLevel);
  if (assumptions.noiseLevel > 0) {
    addNumber(fields, "ChiSquare", statistics.chiSquare);
    addNumber(fields, "ChiSquarePValue", statistics.chiSquarePValue);
  }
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

void addWarpFields(vtkFieldData& fields, const WarpResult& result, const WarpOptions& options) {
  addWarp(fields, Motion(result.warp));
  addCount(fields, "NumberOfPairs", result.pairCount);
  addNumber(fields, "RMSE", result.rmse);
  addNumber(fields, "MaximumResidual", result.maximumResidual);
  addNumber(fields, "LeaveOneOutRMSE", result.leaveOneOutRmse);
  addNumber(fields, "AffineLeaveOneOutRMSE", result.affineLeaveOneOutRmse);
  addNumber(fields, "EffectiveParameters", result.effectiveParameters);
  addNumber(fields, "BendingEnergy", result.bendingEnergy);
  if (result.inlierThreshold) {
    addNumber(fields, "InlierThreshold", *result.inlierThreshold);
  }
  if (result.warp->kind == WarpKind::ThinPlate) {
    addNumber(fields, "SmoothingValue", options.smoothing.value_or(result.warp->smoothing));
  }
}

void addRegistrationFields(vtkFieldData& fields, const Registration& result) {
  if (result.warp) {
    addWarp(fields, Motion(result.warp));
  } else if (result.bend) {
    addMapFields(fields, result.description);
  } else {
    addDescription(fields, result.description);
    const Map& map = result.description.map;
    StoredMap{map, {{map, result.inference.centredCovariance, result.freeCovariance}}}.addTo(
        fields);
    addInference(fields, result.description, result.inference);
  }
  if (result.bend) {
    addMatrix(fields, "EuclideanMatrix", result.bend->euclidean.matrix());
    addNumber(fields, "RMSDisplacement", result.bend->rms);
  }
  if (!result.datums.empty()) {
    Eigen::RowVector3d rms = Eigen::RowVector3d::Constant(notANumber);
    Eigen::RowVector3d motions = Eigen::RowVector3d::Zero();
    for (const DatumFit& datum : result.datums) {
      rms[datum.number - 1] = datum.rms;
      motions[datum.number - 1] = datum.shifts + datum.turns;
    }
    addMatrix(fields, "DatumRMS", rms);
    addMatrix(fields, "DatumMotions", motions);
  }
  addCount(fields, "NumberOfPairs", result.matchedCount);
  addNumber(fields, "RMSE", result.rmse);
  addNumber(fields, "MaximumResidual", result.maximumResidual);
  addNumber(fields, "Overlap", result.overlap);
  addNumber(fields, "MatchDistance", result.matchDistance);
  addCount(fields, "Iterations", result.iterations);
  addCount(fields, "Converged", result.converged ? 1 : 0);
  addCount(fields, "Doubtful", result.isDoubtful ? 1 : 0);
}

void addMapFields(vtkFieldData& fields, const Description& description) {
  addDescription(fields, description);
  StoredMap{description.map, std::nullopt}.addTo(fields);
}

void addAlignmentFields(vtkFieldData& fields, const AxesAlignment& result) {
  addMapFields(fields, result.description);
  addCount(fields, "NumberOfStrays", result.strayCount);
  if (result.widths) {
    addMatrix(fields, "PrincipalWidths", result.widths->transpose());
  }
  if (result.plane) {
    addMatrix(fields, "PlaneNormal", result.plane->normal.transpose());
    addNumber(fields, "ShareInPlane", result.plane->share);
    addNumber(fields, "RMSE", result.plane->rmse);
  }
}

std::vector<Estimate> rowsOf(const Inference& inference, const Assumptions& assumptions) {
  std::vector<Estimate> rows = inference.estimates;
  if (!assumptions.priors.empty()) {
    rows.insert(rows.end(), inference.eulerAngles.begin(), inference.eulerAngles.end());
  }
  return rows;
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

void fillDrawTable(Run& run, const Draws& draws) {
  std::vector<Eigen::Index> rows(draws.values.rows());
  std::iota(rows.begin(), rows.end(), 0);
  TableBuilder table(run, 0, rows);
  for (Eigen::Index column = 0; column < draws.values.cols(); ++column) {
    table.add(draws.names[column].c_str(),
              [&](Eigen::Index row) { return draws.values(row, column); });
  }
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
