#include "data/input/TableInputs.h"

#include "core/Text.h"
#include "data/Arrays.h"
#include "data/input/LandmarkData.h"
#include "data/results/Fields.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/SpreadsheetText.h"

#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

namespace transformfit {
namespace {

std::string cellOf(vtkAbstractArray& column, vtkIdType index) {
  const vtkVariant value = column.GetVariantValue(index);
  if (value.IsFloat() || value.IsDouble()) {
    return formatExactly(value.ToDouble());
  }
  return value.IsNumeric() ? std::to_string(value.ToTypeInt64()) : quotedCell(value.ToString());
}

/// The way through text makes every rule for files hold for tables too.
std::string asDelimitedText(vtkTable& table) {
  std::string text;
  for (vtkIdType row = -1; row < table.GetNumberOfRows(); ++row) {
    for (vtkIdType index = 0; index < table.GetNumberOfColumns(); ++index) {
      vtkAbstractArray& column = *table.GetColumn(index);
      const int count = column.GetNumberOfComponents();
      for (int component = 0; component < count; ++component) {
        if (row < 0) {
          const std::string axis =
              count <= 3 ? std::string(1, "xyz"[component]) : std::to_string(component);
          const std::string name = column.GetName() ? column.GetName() : "";
          text += quotedCell(count > 1 ? joined({name, axis}, " ") : name);
        } else if (row < column.GetNumberOfTuples()) {
          text += cellOf(column, row * count + component);
        }
        text += ',';
      }
    }
    text.back() = '\n';
  }
  return text;
}

/// Returns the description and then the warnings.
std::vector<std::string> readTable(vtkTable& table, bool isTarget, bool keepsKnownCoordinates,
                                   vtkPolyData& points) {
  LandmarkOptions options;
  options.pointSet = isTarget ? PointSet::Target : PointSet::Source;
  // The rules name the reader's settings, which a table does not have.
  const auto withAdvice = [name = std::string(isTarget ? "Target" : "Input")](
                              const std::string& message) {
    const std::size_t advice = message.find("Set CoordinateColumns");
    return "The " + name + " table, " + message.substr(0, advice) +
           (advice != std::string::npos ? "Name them x, y and z, or use the filter Table To Points."
                                        : "");
  };
  try {
    Landmarks landmarks = parseDelimitedText(asDelimitedText(table), options, false);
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
                   withAdvice);
    return lines;
  } catch (const Error& error) {
    throw Error(withAdvice(error.what()));
  }
}

} // namespace

void readTableInputs(Run& run, bool keepsKnownCoordinates) {
  for (std::size_t port = 0; port < run.inputs.size(); ++port) {
    auto* table = vtkTable::SafeDownCast(run.inputs[port]);
    if (!table) {
      continue;
    }
    vtkNew<vtkPolyData> points;
    const std::vector<std::string> lines = fromFirstRankWithAny(
        run.executor, table->GetNumberOfRows() > 0
                          ? readTable(*table, port > 0, keepsKnownCoordinates, *points)
                          : std::vector<std::string>());
    if (!lines.empty()) {
      run.notes.push_back(lines.front());
      run.warnings.insert(run.warnings.end(), lines.begin() + 1, lines.end());
    }
    run.replaceInput(port, points);
  }
}

bool takeTargetFromInput(Run& run) {
  auto* input = vtkDataSet::SafeDownCast(run.inputs[0]);
  std::vector<std::string> names = fromFirstRankWithAny(
      run.executor, findTexts(*run.inputs[0]->GetFieldData(), "TargetColumns"));
  if (!input || names.empty() || names.size() > 3) {
    return false;
  }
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
  run.replaceInput(1, target);
  run.notes.push_back("Target from the Input's " + joined(names, ", "));
  return true;
}

} // namespace transformfit
