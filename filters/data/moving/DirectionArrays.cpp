#include "data/moving/DirectionArrays.h"

#include "core/Text.h"
#include "core/apply/Directions.h"
#include "data/Arrays.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include <optional>

namespace transformfit {
namespace {

std::optional<Direction> kindOf(vtkDataArray& array, vtkDataSetAttributes& attributes,
                                bool movesAll) {
  if (array.GetNumberOfComponents() != 3 || &array == attributes.GetTCoords()) {
    return std::nullopt;
  }
  const std::string name = lowerCase(array.GetName() ? array.GetName() : "");
  const auto mentions = [&name](const char* word) { return name.find(word) != std::string::npos; };
  if (&array == attributes.GetNormals()) {
    return Direction::Normal;
  }
  const bool isColourOrTexture = array.GetDataType() == VTK_UNSIGNED_CHAR || mentions("rgb") ||
                                 mentions("color") || mentions("colour") || mentions("tcoord") ||
                                 mentions("texture") || mentions("texcoord");
  if (isColourOrTexture || !(movesAll || &array == attributes.GetVectors())) {
    return std::nullopt;
  }
  // Readers often leave normals without their attribute.
  return name == "normal" || endsWith(name, "normals") ? Direction::Normal : Direction::Vector;
}

std::vector<Vector3> cellCentres(const Block& block) {
  std::vector<Vector3> centres(block.data->GetNumberOfCells(), Vector3::Zero());
  vtkNew<vtkIdList> corners;
  for (std::size_t cell = 0; cell < centres.size(); ++cell) {
    block.data->GetCellPoints(static_cast<vtkIdType>(cell), corners);
    for (const vtkIdType corner : *corners) {
      centres[cell] += block.points[corner] / static_cast<double>(corners->GetNumberOfIds());
    }
  }
  return centres;
}

void moveArrays(Executor& executor, const Map& map, vtkDataSetAttributes& input,
                vtkDataSetAttributes& output, vtkIdType count, bool movesAll,
                const std::function<PointView()>& positions) {
  for (int index = 0; index < input.GetNumberOfArrays(); ++index) {
    vtkDataArray* array = input.GetArray(index);
    const auto kind = array ? kindOf(*array, input, movesAll) : std::nullopt;
    if (!kind || array->GetNumberOfTuples() != count) {
      continue;
    }
    // An array that the output no longer shares is a result, of this fit or an earlier one.
    const char* name = array->GetName();
    const int attribute = input.IsArrayAnAttribute(index);
    if (name ? output.GetArray(name) != array : attribute < 0) {
      continue;
    }
    const Triples moved = newTriples(name, count, array->GetDataType() == VTK_FLOAT);
    moved.array->CopyComponentNames(array);
    moveDirections(executor, map, *kind, triplesOf(*array),
                   map.hasPerspective() ? positions() : PointView(), moved.sink);
    if (name) {
      output.AddArray(moved.array);
    } else {
      output.SetAttribute(moved.array, attribute);
    }
  }
}

} // namespace

void moveDirectionArrays(Executor& executor, const Map& map, const Block& block, vtkDataSet& output,
                         bool movesAll) {
  if (!map.hasPerspective() && map.linearPart() == Matrix3::Identity()) {
    return; // A shift turns nothing, so the arrays stay shared.
  }
  vtkDataSet& input = *block.data;
  moveArrays(executor, map, *input.GetPointData(), *output.GetPointData(),
             input.GetNumberOfPoints(), movesAll, [&] { return block.points; });
  std::vector<Vector3> centres;
  moveArrays(executor, map, *input.GetCellData(), *output.GetCellData(), input.GetNumberOfCells(),
             movesAll, [&] {
               if (centres.empty()) {
                 centres = cellCentres(block);
               }
               return PointView(centres);
             });
}

} // namespace transformfit
