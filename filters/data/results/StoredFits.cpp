#include "data/results/StoredFits.h"

#include "data/Arrays.h"
#include "io/formats/PoseColumns.h"

#include <vtkDataSetAttributes.h>
#include <vtkDoubleArray.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

namespace transformfit {
namespace {

/// Whether it is the one unnamed row of a fit that has left its matrix in the field data too.
bool isOfSingleFit(vtkTable& table) {
  auto* names = vtkStringArray::SafeDownCast(table.GetColumnByName("Name"));
  return table.GetFieldData()->HasArray("TransformationMatrix") && names &&
         names->GetNumberOfValues() == 1 && names->GetValue(0).empty();
}

std::vector<Trajectory> onEveryRank(Executor& executor, std::vector<Trajectory> own) {
  std::vector<std::string> names;
  std::vector<std::array<std::size_t, 2>> counts;
  std::vector<double> times;
  std::vector<Map> maps;
  const std::vector<std::size_t> sizes = gatherValues<std::size_t>(executor, {own.size()});
  const auto isFilled = [](std::size_t size) { return size > 0; };
  if (std::any_of(sizes.begin(), sizes.begin() + executor.rank(), isFilled)) {
    own.clear();
  }
  for (const Trajectory& trajectory : own) {
    names.push_back(trajectory.name);
    counts.push_back({trajectory.times.size(), trajectory.maps.size()});
    times.insert(times.end(), trajectory.times.begin(), trajectory.times.end());
    maps.insert(maps.end(), trajectory.maps.begin(), trajectory.maps.end());
  }
  names = fromFirstRankWithAny(executor, names);
  times = gatherValues(executor, times);
  maps = gatherValues(executor, maps);
  std::vector<Trajectory> all;
  const double* time = times.data();
  const Map* map = maps.data();
  for (const auto& [timeCount, mapCount] : gatherValues(executor, counts)) {
    all.push_back({names[all.size()], {time, time + timeCount}, {map, map + mapCount}});
    time += timeCount;
    map += mapCount;
  }
  return all;
}

} // namespace

void fillFitTable(Run& run, const FitTable& table) {
  vtkDataSetAttributes& columns = *vtkTable::SafeDownCast(run.outputs.back())->GetRowData();
  columns.AllocateArrays(static_cast<int>(table.columns.size()));
  const std::size_t rowCount = run.isFirstRank() ? table.rowCount : 0;
  for (const FitTable::Column& column : table.columns) {
    if (column.isText) {
      vtkNew<vtkStringArray> texts;
      texts->SetName(column.name.c_str());
      texts->SetNumberOfValues(static_cast<vtkIdType>(rowCount));
      std::copy_n(column.texts.begin(), rowCount, texts->GetPointer(0));
      columns.AddArray(texts);
    } else {
      const auto numbers = newArray<vtkDoubleArray>(column.name.c_str(), 1, rowCount);
      std::copy_n(column.numbers.begin(), rowCount, numbers->GetPointer(0));
      columns.AddArray(numbers);
    }
  }
}

FitTable fitTableOf(vtkTable& table) {
  FitTable copy;
  const vtkIdType rowCount = table.GetNumberOfRows();
  copy.rowCount = rowCount;
  for (vtkIdType index = 0; index < table.GetNumberOfColumns(); ++index) {
    vtkAbstractArray& array = *table.GetColumn(index);
    if (!array.GetName() || array.GetNumberOfComponents() != 1 ||
        array.GetNumberOfTuples() != rowCount) {
      continue;
    }
    auto* numbers = vtkDataArray::SafeDownCast(&array);
    FitTable::Column& column = copy.findOrAdd(array.GetName(), !numbers);
    for (vtkIdType row = 0; row < rowCount; ++row) {
      if (numbers) {
        column.numbers[row] = numbers->GetComponent(row, 0);
      } else {
        column.texts[row] = array.GetVariantValue(row).ToString();
      }
    }
  }
  return copy;
}

bool holdsFitRows(vtkDataObject& data) {
  auto* table = vtkTable::SafeDownCast(&data);
  if (!table || table->GetNumberOfRows() == 0) {
    return false;
  }
  std::vector<std::string> names;
  names.reserve(static_cast<std::size_t>(table->GetNumberOfColumns()));
  for (vtkIdType index = 0; index < table->GetNumberOfColumns(); ++index) {
    names.emplace_back(table->GetColumnName(index) ? table->GetColumnName(index) : "");
  }
  return PoseColumns(names).holdsPoses();
}

std::vector<Trajectory> readTrajectories(Executor& executor, vtkDataObject& data,
                                         const std::string& role) {
  std::vector<Trajectory> own;
  if (auto* table = vtkTable::SafeDownCast(&data); holdsFitRows(data) && !isOfSingleFit(*table)) {
    try {
      own = trajectoriesOf(fitTableOf(*table));
    } catch (const Error& error) {
      throw Error("The table of the " + role + ", " + error.what());
    }
  }
  return executor.rankCount() == 1 ? std::move(own) : onEveryRank(executor, std::move(own));
}

} // namespace transformfit
