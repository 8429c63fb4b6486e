#include "data/moving/TurnedArrays.h"

#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/Fields.h"
#include "data/roles/Entries.h"
#include "data/roles/RoleAssigner.h"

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

/// The point arrays or the cell arrays of one block.
struct ArraySet {
  const Block& block;
  const BlockMotion& motion;
  bool isOfCells;
  vtkDataSetAttributes& input;
  vtkDataSetAttributes& output;
  std::size_t count;
  std::vector<Assignment> assignments;

  bool isActiveDirection(vtkDataArray* array) const {
    return array == input.GetVectors() || array == input.GetNormals() ||
           array == input.GetTangents() || array == input.GetTensors();
  }

  /// Negative unless it is active.
  int attributeOf(vtkDataArray* array) const {
    int attribute = vtkDataSetAttributes::NUM_ATTRIBUTES - 1;
    while (attribute >= 0 && input.GetAbstractAttribute(attribute) != array) {
      --attribute;
    }
    return attribute;
  }

  /// An array that the output no longer shares is a result, of this fit or an earlier one.
  bool shares(vtkDataArray* array) const {
    return array->GetName() ? output.GetArray(array->GetName()) == array : attributeOf(array) >= 0;
  }
};

/// Deals the components of each tuple out to the arrays.
TupleWriter writerOf(const std::vector<RealArray>& arrays, std::size_t size) {
  return [&arrays, size](std::size_t first, std::size_t count, const double* tuples) {
    for (const RealArray& part : arrays) {
      const auto width = static_cast<std::size_t>(part.array->GetNumberOfComponents());
      const auto store = [&](auto* values) {
        if (width == size) {
          std::copy_n(tuples, size * count, values + size * first);
        }
        for (std::size_t i = 0; i < count && width < size; ++i) {
          std::copy_n(tuples + size * i, width, values + width * (first + i));
        }
      };
      part.sink.floats ? store(part.sink.floats) : store(part.sink.doubles);
      tuples += width;
    }
  };
}

bool isShift(const Motion& motion) {
  return motion.isUniform() && motion.map().linearPart() == Matrix3::Identity();
}

void turnPart(Executor& executor, const MovingPart& part, const Quantity& all,
              const PointView& positions, const TupleWriter& writeAll) {
  const std::size_t width = all.entries.size();
  const Quantity quantity{all.role, part.indices.count, all.entries,
                          part.readerOf(all.values, width), all.keepsVectorLengths};
  const TupleWriter write = part.writerOf(writeAll, width);
  if (quantity.role == Role::Position || !isShift(*part.motion)) {
    moveQuantity(executor, *part.motion, quantity, part.viewOf(positions), write);
    return;
  }
  forEachTile(executor, quantity.count, [&](std::size_t first, std::size_t count) {
    std::vector<double> values(width * count);
    quantity.values(first, count, values.data());
    write(first, count, values.data());
  });
}

class Turner {
public:
  Turner(Run& run, const OutputSettings& settings) : m_run(run), m_settings(settings) {}

  void turn(const ArraySet& arrays) {
    m_centres.clear();
    if (arrays.assignments.empty()) {
      return;
    }
    m_parts = arrays.isOfCells ? arrays.motion.cells() : arrays.motion.points();
    for (const Assignment& assignment : arrays.assignments) {
      const auto& [group, meaning, isChosen] = assignment;
      Quantity quantity{
          meaning.role, arrays.count, meaning.entries, {}, m_settings.keepsVectorLengths};
      if (!isWanted(arrays, assignment)) {
        continue;
      }
      if (meaning.role == Role::None) {
        leave(group, isTargetSide(group) ? "" : meaning.whyLeft);
      } else if (m_parts.anyMotion(
                     [&](const Motion& motion) { return !canMove(motion, quantity); })) {
        refuse(group, meaning.role);
      } else {
        quantity.values = group.reader();
        replace(arrays, group, quantity);
        noteOrder(group, meaning, quantity);
      }
    }
  }

  void report() const {
    addTexts(*m_run.fields, "TurnedArrays", unionOverRanks(m_run.executor, m_turned));
    addTexts(*m_run.fields, "TensorOrders", unionOverRanks(m_run.executor, m_orders));
    addTexts(*m_run.fields, "LeftArrays", unionOverRanks(m_run.executor, m_left));
    append(m_run.warnings, unionOverRanks(m_run.executor, m_warnings));
  }

private:
  bool isWanted(const ArraySet& arrays, const Assignment& assignment) {
    const ArrayGroup& group = assignment.group;
    const auto isShared = [&](vtkDataArray* array) { return arrays.shares(array); };
    if ((!m_parts.anyMotion(std::not_fn(isShift)) && assignment.meaning.role != Role::Position) ||
        !std::all_of(group.arrays.begin(), group.arrays.end(), isShared)) {
      return false;
    }
    for (const std::string& name : m_settings.unturnedArrays) {
      if (group.hasArray(name)) {
        leave(group, group.arrays.size() > 1 ? "one is among the unturned arrays" : "");
        return false;
      }
    }
    return m_settings.turnsAllArrays || assignment.isChosen ||
           (!group.isSplit && arrays.isActiveDirection(group.arrays[0]));
  }

  /// The summary names these columns of a file with both sides already.
  bool isTargetSide(const ArrayGroup& group) const {
    return !m_run.targetColumns.empty() && group.hasArray(m_run.targetColumns.front());
  }

  void leave(const ArrayGroup& group, const std::string& reason) {
    if (!reason.empty()) {
      m_left.insert(group.arrayNames() + " (" + reason + ")");
    }
  }

  void refuse(const ArrayGroup& group, Role role) {
    leave(group, "too few components for this motion");
    m_warnings.insert(
        inQuotes(group.name) + " keeps its values, which no longer suit the geometry: a " +
        nameOf(shownRole(role)) + " of " + counted(group.size(), "component") +
        " cannot turn out of its plane. Give it the missing components, fit in 2D, or "
        "name it in UnturnedArrays. If it is something else, set ArrayRoles.");
  }

  /// These differ only where vectors keep their lengths.
  Role shownRole(Role role) const {
    const bool areAlike = !m_settings.keepsVectorLengths;
    return areAlike && role == Role::Displacement ? Role::Vector
           : areAlike && role == Role::Curl       ? Role::AxialVector
                                                  : role;
  }

  PointView positionsOf(const ArraySet& arrays) {
    if (arrays.isOfCells && m_centres.empty() &&
        m_parts.anyMotion([](const Motion& motion) { return !motion.isUniform(); })) {
      m_centres = cellCentres(arrays.block);
    }
    return arrays.isOfCells ? PointView(m_centres) : arrays.block.points;
  }

  void replace(const ArraySet& arrays, const ArrayGroup& group, const Quantity& quantity) {
    const bool needsDoubles =
        quantity.role == Role::Position && m_settings.precision == OutputSettings::Double;
    std::vector<RealArray> moved;
    for (vtkDataArray* array : group.arrays) {
      moved.push_back(newRealArray(array->GetName(), array->GetNumberOfComponents(), arrays.count,
                                   array->GetDataType() == VTK_FLOAT && !needsDoubles,
                                   m_run.memory));
      moved.back().array->CopyComponentNames(array);
      if (array->GetName()) {
        arrays.output.AddArray(moved.back().array);
      } else {
        arrays.output.SetAttribute(moved.back().array, arrays.attributeOf(array));
      }
      m_turned.insert(nameOf(*array) + " (" + nameOf(shownRole(quantity.role)) + ")");
    }
    const PointView positions = positionsOf(arrays);
    const TupleWriter write = writerOf(moved, quantity.entries.size());
    m_parts.forEach(m_run.executor, [&](Executor& threads, const MovingPart& part) {
      turnPart(threads, part, quantity, positions, write);
    });
  }

  void noteOrder(const ArrayGroup& group, const Meaning& meaning, const Quantity& quantity) {
    if (!isTensorRole(meaning.role)) {
      return;
    }
    const std::string order = formatTensorOrder(meaning.entries);
    m_orders.insert(group.name + " (" + order + ")");
    if (!meaning.rivalEntries.empty() && m_parts.anyMotion([&](const Motion& motion) {
          return dependsOnOrder(motion, quantity, meaning.rivalEntries);
        })) {
      const std::string role = nameOf(meaning.role);
      m_warnings.insert(inQuotes(group.name) + " was turned as a " + role + " in the order " +
                        order + ", but nothing tells its order, and " +
                        formatTensorOrder(meaning.rivalEntries) +
                        " would give other values. Set its role in ArrayRoles, such as " +
                        inQuotes(role + " " + order) + ".");
    }
  }

  Run& m_run;
  const OutputSettings& m_settings;
  MovingParts m_parts; ///< of the arrays in hand
  std::vector<Vector3> m_centres;
  std::set<std::string> m_turned;
  std::set<std::string> m_orders;
  std::set<std::string> m_left;
  std::set<std::string> m_warnings;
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

void turnArrays(Run& run, const BlockMotions& motions, const Blocks& blocks,
                const std::vector<vtkDataSet*>& outputs, const OutputSettings& settings) {
  warnOfUnknownNames(run, blocks, settings.unturnedArrays);
  RoleAssigner roles(parseRoles(settings.arrayRoles), run.provenance);
  std::vector<ArraySet> sets;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    for (const int kind : {vtkDataObject::POINT, vtkDataObject::CELL}) {
      vtkDataSetAttributes& input = *blocks[i].data->GetAttributes(kind);
      const auto count = static_cast<std::size_t>(blocks[i].data->GetNumberOfElements(kind));
      sets.push_back({blocks[i], motions[i], kind == vtkDataObject::CELL, input,
                      *outputs[i]->GetAttributes(kind), count, roles.assign(input, count)});
    }
  }
  roles.checkChoices(run.executor);

  Turner turner(run, settings);
  for (const ArraySet& arrays : sets) {
    turner.turn(arrays);
  }
  turner.report();
}

} // namespace transformfit
