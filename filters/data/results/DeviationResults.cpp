#include "data/results/DeviationResults.h"

#include "data/Arrays.h"
#include "data/Blocks.h"
#include "data/Fields.h"
#include "data/results/TableBuilder.h"

#include <vtkDataSet.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>
#include <vtkSignedCharArray.h>

namespace transformfit {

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
    arrays.RemoveArray("OutOfTolerance");
    outputs.push_back({deviations->GetPointer(0), limits->GetPointer(0)});
    if (withTolerance) {
      const auto sides = newArray<vtkSignedCharArray>("OutOfTolerance", 1, block.size());
      arrays.AddArray(sides);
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
    addNumber(fields, "ShareInTolerance", 1 - result.shareBelow - result.shareAbove);
  }
  addText(fields, "Summary", summarise(result, options));
  append(run.warnings, result.warnings);

  TableBuilder table(run, 1, result.histogram);
  table.add("Deviation", [](const HistogramBin& bin) { return (bin.lower + bin.upper) / 2; });
  table.add("Lower", &HistogramBin::lower);
  table.add("Upper", &HistogramBin::upper);
  table.add<vtkIdTypeArray>("Count", &HistogramBin::count);
}

} // namespace transformfit
