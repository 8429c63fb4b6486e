#include "data/input/TableInputs.h"

#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/Fields.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/LandmarkData.h"
#include "io/formats/LandmarkFormats.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

namespace transformfit {
namespace {

std::string cellOf(const vtkVariant& value) {
  if (value.IsFloat() || value.IsDouble()) {
    return formatExactly(value.ToDouble());
  }
  return value.IsNumeric() ? std::to_string(value.ToTypeInt64()) : std::string(value.ToString());
}

/// With its names as the first line, so that every rule for files holds for it too.
Sheet asSheet(vtkTable& table) {
  Sheet sheet(false);
  for (vtkIdType row = -1; row < table.GetNumberOfRows(); ++row) {
    const auto line = static_cast<std::size_t>(row + 2);
    std::size_t place = 0;
    for (vtkIdType index = 0; index < table.GetNumberOfColumns(); ++index) {
      vtkAbstractArray& column = *table.GetColumn(index);
      const int count = column.GetNumberOfComponents();
      for (int component = 0; component < count; ++component, ++place) {
        if (row < 0) {
          const std::string axis =
              count <= 3 ? std::string(1, "xyz"[component]) : std::to_string(component);
          const std::string name = column.GetName() ? column.GetName() : "";
          sheet.add(line, place, count > 1 ? joined({name, axis}, " ") : name, CellType::Text);
        } else if (row < column.GetNumberOfTuples()) {
          const vtkVariant value = column.GetVariantValue(row * count + component);
          sheet.add(line, place, cellOf(value),
                    value.IsNumeric() ? CellType::Number : CellType::Text);
        }
      }
    }
  }
  return sheet;
}

/// Returns the description and then the warnings.
std::vector<std::string> readTable(vtkTable& table, bool isTarget, bool keepsKnownCoordinates,
                                   vtkPolyData& points) {
  LandmarkOptions options;
  options.pointSet = isTarget ? PointSet::Target : PointSet::Source;
  options.isPipelineTable = true;
  const auto withName = [isTarget](const std::string& message) {
    return (isTarget ? "The Target table, " : "The Input table, ") + message;
  };
  try {
    const Sheet sheet = asSheet(table);
    Landmarks landmarks = parseTable(&sheet, options, false);
    landmarks.settleMissing(keepsKnownCoordinates);
    fillWithLandmarks(points, landmarks, *points.GetFieldData());
    // The panel offers the label column under its own name.
    for (vtkIdType index = 0; index < table.GetNumberOfColumns(); ++index) {
      const char* name = table.GetColumnName(index);
      if (name && lowerCase(name) == "label" && !points.GetPointData()->HasArray(name)) {
        addTexts(*points.GetPointData(), name, landmarks.labels);
      }
    }
    std::vector<std::string> lines{(isTarget ? "Target " : "Input ") + landmarks.description};
    std::transform(landmarks.warnings.begin(), landmarks.warnings.end(), std::back_inserter(lines),
                   withName);
    return lines;
  } catch (const Error& error) {
    throw Error(withName(error.what()));
  }
}

std::vector<std::string> targetColumnsOf(Run& run, vtkDataObject& data) {
  return fromFirstRankWithAny(run.executor, findTexts(*data.GetFieldData(), "TargetColumns"));
}

/// Whether the Input is the source side of this very table, as it is or after a fit.
bool isSourceSideOf(Run& run, vtkPointSet& table, const std::vector<std::string>& columns) {
  auto* input = vtkPointSet::SafeDownCast(run.inputs[0]);
  if (!input) {
    return false;
  }
  const bool isFit = onAnyRank(run.executor, input->GetFieldData()->HasArray("NumberOfPairs"));
  bool isSame = input->GetNumberOfPoints() == table.GetNumberOfPoints();
  if (isSame && table.GetNumberOfPoints() > 0) {
    isSame = isFit || haveEqualValues(input->GetPoints()->GetData(), table.GetPoints()->GetData());
    for (const std::string& name : columns) {
      isSame = isSame && haveEqualValues(input->GetPointData()->GetArray(name.c_str()),
                                         table.GetPointData()->GetArray(name.c_str()));
    }
  }
  return !onAnyRank(run.executor, !isSame);
}

} // namespace

vtkSmartPointer<vtkPolyData> pointsOfTable(Run& run, vtkTable& table, bool isTarget,
                                           bool keepsKnownCoordinates) {
  auto points = vtkSmartPointer<vtkPolyData>::New();
  const std::vector<std::string> lines = fromFirstRankWithAny(
      run.executor, table.GetNumberOfRows() > 0
                        ? readTable(table, isTarget, keepsKnownCoordinates, *points)
                        : std::vector<std::string>());
  if (!lines.empty()) {
    run.notes.push_back(lines.front());
    run.warnings.insert(run.warnings.end(), lines.begin() + 1, lines.end());
  }
  return points;
}

bool takeTargetFromColumns(Run& run) {
  const bool hasTarget = run.inputs[1] != nullptr;
  auto* input = vtkPointSet::SafeDownCast(run.inputs[hasTarget ? 1 : 0]);
  std::vector<std::string> names = targetColumnsOf(run, *run.inputs[hasTarget ? 1 : 0]);
  if (!input || names.empty() || names.size() > 3 ||
      (hasTarget && !isSourceSideOf(run, *input, names))) {
    return false;
  }
  run.targetColumns = names;
  const vtkIdType count = input->GetNumberOfPoints();
  const RealArray coordinates = newRealArray("Points", 3, count, false);
  coordinates.array->Fill(0);
  for (std::size_t axis = 0; axis < names.size(); ++axis) {
    vtkDataArray* values = input->GetPointData()->GetArray(names[axis].c_str());
    names[axis] = inQuotes(names[axis]);
    if (count > 0 && (!values || values->GetNumberOfTuples() != count)) {
      throw Error("The Input has no numbers in its target column " + names[axis] +
                  ". Correct that column, or connect a Target.");
    }
    if (count > 0) {
      coordinates.array->CopyComponent(static_cast<int>(axis), values, 0);
    }
  }
  vtkNew<vtkPoints> points;
  points->SetData(coordinates.array);
  vtkNew<vtkPolyData> target;
  target->SetPoints(points);
  target->GetPointData()->ShallowCopy(input->GetPointData());
  // The columns are in the system that the table was read in.
  CoordinateSystems::of(run.executor, input).addTo(*target->GetFieldData());
  const std::vector<std::string> sides =
      fromFirstRankWithAny(run.executor, findTexts(*input->GetFieldData(), "SourceAndTarget"));
  run.replaceInput(1, target);
  run.notes.push_back((hasTarget ? "Target from its columns " : "Target from the Input's ") +
                      joined(names, ", "));
  // How the sides were told apart is worth a note only if it says more than those names.
  if (!sides.empty() && !endsWith(sides[0], joined(names, ", "))) {
    run.notes.push_back(sides[0]);
  }
  return true;
}

} // namespace transformfit
