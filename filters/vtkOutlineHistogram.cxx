#include "vtkOutlineHistogram.h"

#include "data/Fields.h"
#include "data/results/TableBuilder.h"

#include <vtkDataSetAttributes.h>
#include <vtkObjectFactory.h>

using namespace transformfit;

namespace {

enum Curve { PointsCurve, TailsCurve, ToleranceCurve };

struct ChartCorner {
  Curve curve;
  double deviation;
  double height; ///< NaN lifts the pen
};

std::vector<ChartCorner> outlineOf(const Eigen::VectorXd& lower, const Eigen::VectorXd& upper,
                                   const Eigen::VectorXd& counts, const Eigen::MatrixXd& limits) {
  const Eigen::Index last = counts.size() - 1;
  const double width = upper[1] - lower[1];
  const double range = upper[last - 1];
  std::vector<ChartCorner> corners{{PointsCurve, lower[1], 0}};
  for (Eigen::Index bin = 1; bin < last; ++bin) {
    corners.push_back({PointsCurve, lower[bin], counts[bin]});
    corners.push_back({PointsCurve, upper[bin], counts[bin]});
  }
  corners.push_back({PointsCurve, range, 0});
  for (const auto& [bin, side] : {std::pair(Eigen::Index{0}, -1), std::pair(last, 1)}) {
    const double length = std::max(upper[bin] - lower[bin], width);
    const double height = counts[bin] * width / length;
    const double end =
        side * (range + std::min(length, range)); // A longer one would dwarf the rest.
    if (height > 0) {
      corners.insert(corners.end(), {{TailsCurve, side * range, 0},
                                     {TailsCurve, side * range, height},
                                     {TailsCurve, end, height},
                                     {TailsCurve, end, 0},
                                     {TailsCurve, end, notANumber}});
    }
  }
  for (const double limit : limits.reshaped()) {
    if (std::isfinite(limit)) {
      corners.insert(corners.end(),
                     {{ToleranceCurve, limit, 0},
                      {ToleranceCurve, limit, counts.segment(1, last - 1).maxCoeff()},
                      {ToleranceCurve, limit, notANumber}});
    }
  }
  return corners;
}

} // namespace

vtkStandardNewMacro(vtkOutlineHistogram);

void vtkOutlineHistogram::Execute(Run& run) {
  std::vector<ChartCorner> corners;
  if (auto* bins = vtkTable::SafeDownCast(run.inputs[0]); bins && bins->GetNumberOfRows() > 2) {
    const auto columnOf = [bins](const char* name) -> Eigen::VectorXd {
      if (const auto values = findMatrix(*bins->GetRowData(), name, bins->GetNumberOfRows(), 1)) {
        return *values;
      }
      throw Error("The Input is no histogram. Connect the second output of MeasureDeviation.");
    };
    corners =
        outlineOf(columnOf("Lower"), columnOf("Upper"), columnOf("Count"),
                  findMatrix(*bins->GetFieldData(), "ToleranceLimits").value_or(Eigen::MatrixXd()));
  }
  TableBuilder table(run, 0, corners);
  table.add("Deviation", &ChartCorner::deviation);
  for (const auto& entry : {std::pair("Points", PointsCurve), std::pair("Tails", TailsCurve),
                            std::pair("Tolerance", ToleranceCurve)}) {
    table.add(entry.first, [&](const ChartCorner& corner) {
      return corner.curve == entry.second ? corner.height : notANumber;
    });
  }
}

void vtkOutlineHistogram::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
