#include "data/Fields.h"

#include "core/base/Text.h"
#include "data/Blocks.h"
#include "data/PanelWords.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkDataObject.h>
#include <vtkDoubleArray.h>
#include <vtkFieldData.h>
#include <vtkIdTypeArray.h>
#include <vtkNew.h>
#include <vtkStringArray.h>

#include <set>

namespace transformfit {
namespace {

const std::set<std::string>& resultFields() {
  // clang-format off
  static const std::set<std::string> names{
      "Status", "Warnings", "Summary", "Model", "BestModel", "TransformationMatrix",
      "CentredMatrix", "CentredOrigins", "CentredCovariance", "Coefficients", "CoefficientNames",
      "StandardErrors", "Covariance", "Scale", "RotationDegrees", "RotationAxis", "CentroidShift",
      "NumberOfPairs", "NumberOfParameters", "RMSE", "MaximumResidual", "RSquared",
      "AdjustedRSquared", "DistortionIndex", "AIC", "BIC", "FStatistic", "PValue",
      "InlierThreshold", "LeaveOneOutRMSE", "Overlap", "MatchDistance", "Iterations", "Converged",
      "TurnedArrays", "TargetColumns", "PairedBy", "WeightedBy", "CoordinateUnit",
      "FittedImage", "Magnification", "Scales", "Mirrored", "EulerDegrees", "EulerStandardErrors",
      "ProjString", "NoiseLevel", "NoiseRatio", "ChiSquare", "ChiSquarePValue", "Priors",
      "NumberOfCoordinates", "CentredErrorForm", "WarpFrame", "WarpPolynomial", "WarpCentres",
      "WarpProcess", "WarpCovariance", "WarpIsInverted", "AffineLeaveOneOutRMSE", "BendingEnergy",
      "EffectiveParameters", "SmoothingValue", "CentredFreeCovariance", "MeanDeviation",
      "RMSDeviation", "MinimumDeviation", "MaximumDeviation", "ShareMeasured", "ShareInTolerance",
      "ShareDetected", "DeviationRange", "TensorOrders", "LeftArrays", "PrincipalWidths",
      "PlaneNormal", "ShareInPlane", "PickResiduals", "SourceCoordinateSystem", "SourceAndTarget",
      "Eigenvalues", "ScanGroup", "EuclideanMatrix", "RMSDisplacement", "NumberOfStrays",
      "Doubtful", "AlignedBy", "FittedChange", "TableSetAside", "Verdict", "ToleranceLimits",
      "StandardDeviation", "NumberOnTable", "NumberOfFits", "NumberOfFailures", "GroupedBy",
      "Coverage", "NumberOfDefects", "DatumRMS", "DatumMotions"};
  // clang-format on
  return names;
}

} // namespace

void addNumber(vtkFieldData& fields, const char* name, double value) {
  addMatrix(fields, name, Eigen::MatrixXd::Constant(1, 1, value));
}

void addCount(vtkFieldData& fields, const char* name, std::int64_t value) {
  vtkNew<vtkIdTypeArray> array;
  array->SetName(name);
  array->InsertNextValue(value);
  fields.AddArray(array);
}

void addText(vtkFieldData& fields, const char* name, const std::string& text) {
  addTexts(fields, name, {text});
}

void addTexts(vtkFieldData& fields, const char* name, const std::vector<std::string>& texts) {
  vtkNew<vtkStringArray> array;
  array->SetName(name);
  for (const std::string& text : texts) {
    array->InsertNextValue(text);
  }
  fields.AddArray(array);
}

void addMatrix(vtkFieldData& fields, const char* name, const Eigen::MatrixXd& matrix) {
  vtkNew<vtkDoubleArray> array;
  array->SetName(name);
  array->SetNumberOfComponents(static_cast<int>(matrix.cols()));
  array->SetNumberOfTuples(matrix.rows());
  Eigen::Map<Eigen::MatrixXd>(array->GetPointer(0), matrix.cols(), matrix.rows()) =
      matrix.transpose();
  fields.AddArray(array);
}

std::optional<Eigen::MatrixXd> findMatrix(vtkFieldData& fields, const char* name) {
  vtkDataArray* array = fields.GetArray(name);
  if (!array) {
    return std::nullopt;
  }
  Eigen::MatrixXd matrix(array->GetNumberOfTuples(), array->GetNumberOfComponents());
  for (vtkIdType row = 0; row < matrix.rows(); ++row) {
    for (int column = 0; column < matrix.cols(); ++column) {
      matrix(row, column) = array->GetComponent(row, column);
    }
  }
  return matrix;
}

std::optional<Eigen::MatrixXd> findMatrix(vtkFieldData& fields, const char* name, Eigen::Index rows,
                                          Eigen::Index columns) {
  auto matrix = findMatrix(fields, name);
  return matrix && matrix->rows() == rows && matrix->cols() == columns ? matrix : std::nullopt;
}

std::vector<std::string> findTexts(vtkFieldData& fields, const char* name) {
  std::vector<std::string> texts;
  if (auto* array = vtkStringArray::SafeDownCast(fields.GetAbstractArray(name))) {
    for (vtkIdType i = 0; i < array->GetNumberOfValues(); ++i) {
      texts.push_back(array->GetValue(i));
    }
  }
  return texts;
}

void dropEarlierResults(vtkFieldData& arrays) {
  // Other programs use these two names too. They are ours only beside ResidualDistance.
  if (arrays.HasArray("ResidualDistance")) {
    arrays.RemoveArray("Residual");
    arrays.RemoveArray("PartnerId");
  }
  if (arrays.HasArray("PositionUncertainty")) {
    arrays.RemoveArray("PositionCovariance");
  }
  for (const char* name : {"ResidualDistance", "UsedInFit", "LeaveOneOutDistance",
                           "PositionUncertainty", "InverseFound"}) {
    arrays.RemoveArray(name);
  }
}

void attachResults(vtkDataObject& output, vtkFieldData& results) {
  for (vtkDataObject* object : selfAndLeaves(&output)) {
    std::vector<vtkAbstractArray*> kept;
    vtkFieldData* earlier = object->GetFieldData();
    for (int i = 0; earlier && i < earlier->GetNumberOfArrays(); ++i) {
      const char* name = earlier->GetArrayName(i);
      if (!name || resultFields().count(name) == 0) {
        kept.push_back(earlier->GetAbstractArray(i));
      }
    }
    // Adding arrays is a third of a small fit's time, so a filter's outputs share the results. Its
    // blocks cannot, since copies of them outlive the run.
    if (object == &output && kept.empty() && results.GetNumberOfTuples() > 0) {
      object->SetFieldData(&results);
      continue;
    }
    vtkNew<vtkFieldData> fields;
    fields->AllocateArrays(static_cast<int>(kept.size()) + results.GetNumberOfArrays());
    for (vtkAbstractArray* array : kept) {
      fields->AddArray(array);
    }
    // ParaView and its writers take field data for empty if the first array is.
    for (const bool takesEmpty : {false, true}) {
      for (int i = 0; i < results.GetNumberOfArrays(); ++i) {
        if ((results.GetAbstractArray(i)->GetNumberOfTuples() == 0) == takesEmpty) {
          fields->AddArray(results.GetAbstractArray(i));
        }
      }
    }
    object->SetFieldData(fields);
  }
}

vtkFieldData& resultsOf(vtkDataObject& object) {
  for (vtkDataObject* part : selfAndLeaves(&object)) {
    vtkFieldData* fields = part->GetFieldData();
    if (fields && (fields->HasArray("TransformationMatrix") || fields->HasArray("WarpPolynomial") ||
                   fields->HasArray("Status"))) {
      return *fields;
    }
  }
  return *object.GetFieldData();
}

vtkSmartPointer<vtkFieldData> sharedResultsOf(Executor& executor, vtkDataObject& object) {
  vtkFieldData& own = resultsOf(object);
  if (executor.rankCount() == 1) {
    return &own;
  }
  auto shared = vtkSmartPointer<vtkFieldData>::New();
  for (const std::string& name : resultFields()) {
    const std::optional<Eigen::MatrixXd> matrix = findMatrix(own, name.c_str());
    std::vector<double> numbers;
    if (matrix && matrix->size() > 0) {
      numbers.assign(matrix->data(), matrix->data() + matrix->size());
      numbers.push_back(static_cast<double>(matrix->rows()));
    }
    Bytes bytes;
    appendBytes(bytes, numbers.data(), numbers.size());
    for (const Bytes& received : executor.allGather(bytes)) {
      if (!received.empty() && !shared->HasArray(name.c_str())) {
        numbers.clear();
        appendValues(numbers, received);
        const auto rows = static_cast<Eigen::Index>(numbers.back());
        const auto size = static_cast<Eigen::Index>(numbers.size()) - 1;
        addMatrix(*shared, name.c_str(),
                  Eigen::Map<Eigen::MatrixXd>(numbers.data(), rows, size / rows));
      }
    }
    if (const auto texts = fromFirstRankWithAny(executor, findTexts(own, name.c_str()));
        !texts.empty()) {
      addTexts(*shared, name.c_str(), texts);
    }
  }
  return shared;
}

std::string reportOf(vtkFieldData& results, bool listsTurnedArrays) {
  std::vector<std::string> lines = findTexts(results, "Summary");
  for (const auto& [field, title] :
       {std::pair("TurnedArrays", "Turned: "), std::pair("TensorOrders", "Order assumed: "),
        std::pair("LeftArrays", "Not turned: ")}) {
    if (const auto texts = findTexts(results, field); listsTurnedArrays && !texts.empty()) {
      lines.push_back(title + joined(texts, ", "));
    }
  }
  for (const std::string& status : findTexts(results, "Status")) {
    if (status != "OK") {
      lines.push_back("Error: " + inPanelWords(status));
    }
  }
  for (const std::string& warning : findTexts(results, "Warnings")) {
    lines.push_back("Warning: " + inPanelWords(warning));
  }
  return joined(lines, "\n");
}

} // namespace transformfit
