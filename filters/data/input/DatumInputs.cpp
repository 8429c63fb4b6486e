#include "data/input/DatumInputs.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/input/SurfaceInputs.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

namespace transformfit {
namespace {

constexpr const char* datumFlags = "transformfit datum";

vtkAbstractArray* datumArrayOf(vtkDataSet& data, const std::string& name) {
  vtkAbstractArray* ofCells = data.GetCellData()->GetAbstractArray(name.c_str());
  return ofCells ? ofCells : data.GetPointData()->GetAbstractArray(name.c_str());
}

/// A copy with an array that is 1 on this datum. A block without the array has no datum.
vtkSmartPointer<vtkDataSet> withFlagsOf(int datum, const Block& block, const std::string& name) {
  vtkDataSet& data = *block.data;
  vtkAbstractArray* given = datumArrayOf(data, name);
  auto* numbers = vtkDataArray::SafeDownCast(given);
  const bool isOfCells = data.GetCellData()->HasArray(name.c_str()) != 0;
  const vtkIdType count = isOfCells ? data.GetNumberOfCells() : data.GetNumberOfPoints();
  if (given && (!numbers || given->GetNumberOfValues() != count)) {
    throw Error("The DatumArray " + inQuotes(name) + block.where() +
                " does not hold one number for each cell or point. Choose one that does.");
  }
  const auto flags = newArray<vtkUnsignedCharArray>(datumFlags, 1, count);
  for (vtkIdType i = 0; i < count; ++i) {
    const double value = numbers ? numbers->GetComponent(i, 0) : 0;
    if (value != 0 && value != 1 && value != 2 && value != 3) {
      throw Error("The DatumArray " + inQuotes(name) + " is " + formatNumber(value) + " at " +
                  (isOfCells ? "cell " : "point ") + std::to_string(i) + block.where() +
                  ". Use 0 for no datum, and 1, 2 and 3 for the primary, secondary and tertiary.");
    }
    flags->SetValue(i, value == datum ? 1 : 0);
  }
  auto copy = shallowCopyOf(data);
  copy->GetAttributes(isOfCells ? vtkDataObject::CELL : vtkDataObject::POINT)->AddArray(flags);
  return copy;
}

} // namespace

std::optional<DatumFaces> datumFacesOf(Executor& executor, const Blocks& target, int dimension,
                                       const std::string& choice) {
  const std::string name = choice == "Auto" ? markedDatums : choice;
  const auto hasArray = [&](const Block& block) { return datumArrayOf(*block.data, name); };
  if (!onAnyRank(executor, std::any_of(target.begin(), target.end(), hasArray))) {
    if (choice == "Auto") {
      return std::nullopt;
    }
    throw Error("The Target has no cell or point array " + inQuotes(name) +
                ". Datums belong to the design: connect that as the Target, or set DatumArray to "
                "Auto.");
  }
  DatumFaces faces;
  for (std::size_t index = 0; index < faces.size(); ++index) {
    Blocks flagged = target;
    std::vector<vtkSmartPointer<vtkDataSet>> copies;
    for (Block& block : flagged) {
      block.data = copies.emplace_back(withFlagsOf(static_cast<int>(index) + 1, block, name));
    }
    const SurfaceCells cells = surfaceOf(executor, flagged, dimension, datumFlags);
    for (std::size_t i = 0; i < cells.weights.size(); ++i) {
      if (cells.weights[i] > 0) {
        faces.at(index).push_back(cells.triangles[i]);
      }
    }
  }
  return faces;
}

} // namespace transformfit
