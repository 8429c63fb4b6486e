#include "data/results/DeviationResults.h"

#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/Blocks.h"
#include "data/Fields.h"
#include "data/Vertices.h"
#include "data/results/TableBuilder.h"

#include <vtkCellArray.h>
#include <vtkDataSet.h>
#include <vtkIdTypeArray.h>
#include <vtkIntArray.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkSignedCharArray.h>

namespace transformfit {
namespace {

void fillDefectTable(Run& run, const std::vector<Defect>& defects) {
  TableBuilder table(run, 2, defects);
  table.add<vtkIdTypeArray>("Defect", [&](const Defect& row) { return &row - defects.data() + 1; });
  table.add("Peak", &Defect::peak);
  table.add("Area", &Defect::area);
  table.add<vtkIdTypeArray>("NumberOfPoints", &Defect::pointCount);
  for (int axis = 0; axis < 3; ++axis) {
    const std::string name(1, "XYZ"[axis]);
    table.add(name.c_str(), [axis](const Defect& row) { return row.position[axis]; });
    table.add(("Normal" + name).c_str(), [axis](const Defect& row) { return row.normal[axis]; });
  }
}

void fillTargetMap(const TargetMap& map, vtkPolyData& output) {
  const vtkSmartPointer<vtkCellArray> vertices = setPoints(output, map.mesh.points);
  const auto& faces = map.mesh.faces;
  if (faces.empty()) {
    output.SetVerts(vertices);
  } else {
    const int size = faces[0][1] == faces[0][2] ? 2 : 3;
    const auto ids = newArray<vtkIdTypeArray>(nullptr, 1, size * faces.size());
    for (std::size_t i = 0; i < faces.size(); ++i) {
      std::copy_n(faces[i].begin(), size, ids->GetPointer(0) + size * i);
    }
    const vtkNew<vtkCellArray> cells;
    cells->SetData(size, ids);
    size == 2 ? output.SetLines(cells) : output.SetPolys(cells);
  }
  const auto deviations = newArray<vtkDoubleArray>("Deviation", 1, map.deviations.size());
  std::copy(map.deviations.begin(), map.deviations.end(), deviations->GetPointer(0));
  output.GetPointData()->SetScalars(deviations);
}

void fillFlags(const std::vector<Defect>& defects, vtkPolyData& output) {
  constexpr std::size_t mostFlags = 10;
  std::vector<Vector3> places;
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < std::min(mostFlags, defects.size()); ++i) {
    places.push_back(defects[i].position);
    texts.push_back(std::to_string(i + 1) + (defects[i].peak > 0 ? ": +" : ": ") +
                    formatNumber(defects[i].peak, 3));
  }
  const auto count = static_cast<Eigen::Index>(places.size());
  output.SetVerts(setPoints(output, places));
  addTexts(*output.GetPointData(), "Text", texts);
  // Where labels would overlap, that with the larger value here is drawn.
  addMatrix(*output.GetPointData(), "ResidualDistance", Eigen::VectorXd::LinSpaced(count, 2, 1));
}

} // namespace

std::vector<DeviationOutputs> addDeviationArrays(Run& run, bool withTolerance) {
  copyLeaves(*run.inputs[0], *run.outputs[0]);
  std::vector<DeviationOutputs> outputs;
  for (const Block& block : Blocks(run.outputs[0], "Input")) {
    vtkPointData& arrays = *block.data->GetPointData();
    const auto deviations = newArray<vtkDoubleArray>("Deviation", 1, block.size(), run.memory);
    const auto limits = newArray<vtkDoubleArray>("DetectionLimit", 1, block.size(), run.memory);
    arrays.AddArray(deviations);
    arrays.AddArray(limits);
    arrays.SetActiveScalars("Deviation");
    // An array named Defect is ours only beside OutOfTolerance.
    if (arrays.HasArray("OutOfTolerance")) {
      arrays.RemoveArray("Defect");
    }
    arrays.RemoveArray("OutOfTolerance");
    outputs.push_back({deviations->GetPointer(0), limits->GetPointer(0)});
    if (withTolerance) {
      const auto sides = newArray<vtkSignedCharArray>("OutOfTolerance", 1, block.size());
      const auto defects = newArray<vtkIntArray>("Defect", 1, block.size());
      arrays.AddArray(sides);
      arrays.AddArray(defects);
      outputs.back().defects = defects->GetPointer(0);
      outputs.back().outOfTolerance = sides->GetPointer(0);
    }
  }
  return outputs;
}

void addDeviationResults(Run& run, const Deviations& result, const DeviationOptions& options) {
  vtkFieldData& fields = *run.fields;
  addNumber(fields, "MeanDeviation", result.mean);
  addNumber(fields, "RMSDeviation", result.rms);
  addNumber(fields, "StandardDeviation", result.standardDeviation);
  addNumber(fields, "MinimumDeviation", result.minimum);
  addNumber(fields, "MaximumDeviation", result.maximum);
  addNumber(fields, "ShareMeasured", result.shareMeasured);
  addNumber(fields, "Coverage", result.map.coverage);
  addNumber(fields, "ShareDetected", result.shareDetected);
  addNumber(fields, "NoiseLevel", result.noiseLevel);
  addNumber(fields, "DeviationRange", result.range);
  addCount(fields, "NumberOfStrays", result.strayCount);
  addCount(fields, "NumberOnTable", result.tableCount);
  if (result.verdict == Judgement::Pass || result.verdict == Judgement::Fail) {
    addMatrix(fields, "ToleranceLimits",
              Eigen::RowVector2d(options.lowerLimit(), options.upperLimit()));
  }
  if (options.hasTolerance()) {
    addText(fields, "Verdict", nameOf(result.verdict));
    addCount(fields, "NumberOfDefects", static_cast<std::int64_t>(result.defects.size()));
    addNumber(fields, "ShareInTolerance", 1 - result.shareBelow - result.shareAbove);
  }
  addText(fields, "Summary", summarise(result, options));
  append(run.warnings, result.warnings);

  TableBuilder table(run, 1, result.histogram);
  table.add("Deviation", [](const HistogramBin& bin) { return (bin.lower + bin.upper) / 2; });
  table.add("Lower", &HistogramBin::lower);
  table.add("Upper", &HistogramBin::upper);
  table.add<vtkIdTypeArray>("Count", &HistogramBin::count);
  fillDefectTable(run, result.defects);
  if (run.isFirstRank()) {
    fillTargetMap(result.map, *vtkPolyData::SafeDownCast(run.outputs[3]));
    fillFlags(result.defects, *vtkPolyData::SafeDownCast(run.outputs[4]));
  }
}

} // namespace transformfit
