#include "data/moving/TurnedArrays.h"

#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/Fields.h"
#include "data/moving/ArrayRoles.h"

#include <vtkCellData.h>
#include <vtkDataSet.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>

namespace transformfit {
namespace {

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

/// A 2D map, also one that is written as 4x4.
bool actsInPlane(const Motion& motion) {
  const Map& map = motion.map();
  const Matrix3 block = map.linearPart();
  return map.dimension == 2 ||
         (!motion.warp() && block.row(2).isApprox(Vector3::UnitZ().transpose()) &&
          block.col(2).isApprox(Vector3::UnitZ()) && map.centred(3, 2) == 0);
}

bool isActiveDirection(vtkDataSetAttributes& attributes, vtkDataArray* array) {
  return array == attributes.GetVectors() || array == attributes.GetNormals() ||
         array == attributes.GetTangents() || array == attributes.GetTensors();
}

struct Turner {
  Run& run;
  const Motion& motion;
  const OutputSettings& settings;
  std::set<std::string> turned;

  Role roleUnderMap(vtkDataSetAttributes& attributes, int index) const {
    const Role role = roleOf(attributes, index);
    vtkDataArray* array = attributes.GetArray(index);
    const bool turns = role != Role::None &&
                       (settings.turnsAllArrays || isActiveDirection(attributes, array)) &&
                       !(array->GetName() && settings.unturnedArrays.count(array->GetName()) > 0) &&
                       (array->GetNumberOfComponents() > 2 || actsInPlane(motion));
    return turns ? role : Role::None;
  }

  void turn(vtkDataSetAttributes& input, vtkDataSetAttributes& output, vtkIdType count,
            const std::function<PointView()>& positions) {
    for (int index = 0; index < input.GetNumberOfArrays(); ++index) {
      const Role role = roleUnderMap(input, index);
      vtkDataArray* array = input.GetArray(index);
      if (role == Role::None || array->GetNumberOfTuples() != count) {
        continue;
      }
      // An array that the output no longer shares is a result, of this fit or an earlier one.
      const char* name = array->GetName();
      const int attribute = input.IsArrayAnAttribute(index);
      if (name ? output.GetArray(name) != array : attribute < 0) {
        continue;
      }
      const RealArray moved = newRealArray(name, array->GetNumberOfComponents(), count,
                                           array->GetDataType() == VTK_FLOAT, run.memory);
      moved.array->CopyComponentNames(array);
      moveQuantity(run.executor, motion,
                   {role, static_cast<std::size_t>(count), entriesOf(*array), readerOf(*array)},
                   motion.isUniform() ? PointView() : positions(), moved.sink);
      if (name) {
        output.AddArray(moved.array);
      } else {
        output.SetAttribute(moved.array, attribute);
      }
      turned.insert(std::string(name ? name : "unnamed") + " (" + nameOf(role) + ")");
    }
  }
};

void warnOfUnknownNames(Run& run, const Blocks& blocks, const std::set<std::string>& names) {
  for (const std::string& name : names) {
    const auto hasIt = [&](const Block& block) {
      return block.data->GetPointData()->HasArray(name.c_str()) ||
             block.data->GetCellData()->HasArray(name.c_str()) ||
             block.data->GetFieldData()->HasArray(name.c_str());
    };
    if (!onAnyRank(run.executor, std::any_of(blocks.begin(), blocks.end(), hasIt))) {
      run.warnings.push_back("UnturnedArrays names " + inQuotes(name) +
                             ", which is no array of the Input. Check its spelling.");
    }
  }
}

} // namespace

void turnArrays(Run& run, const Motion& motion, const Blocks& blocks,
                const std::vector<vtkDataSet*>& outputs, const OutputSettings& settings) {
  warnOfUnknownNames(run, blocks, settings.unturnedArrays);
  Turner turner{run, motion, settings, {}};
  const bool isShift = motion.isUniform() && motion.map().linearPart() == Matrix3::Identity();
  for (std::size_t i = 0; i < blocks.size() && !isShift; ++i) {
    vtkDataSet& input = *blocks[i].data;
    turner.turn(*input.GetPointData(), *outputs[i]->GetPointData(), input.GetNumberOfPoints(),
                [&] { return blocks[i].points; });
    std::vector<Vector3> centres;
    turner.turn(*input.GetCellData(), *outputs[i]->GetCellData(), input.GetNumberOfCells(), [&] {
      if (centres.empty()) {
        centres = cellCentres(blocks[i]);
      }
      return PointView(centres);
    });
  }
  addTexts(*run.fields, "TurnedArrays", unionOverRanks(run.executor, turner.turned));
}

} // namespace transformfit
