#include "data/input/LandmarkData.h"

#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/Fields.h"
#include "data/Vertices.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/Ownership.h"
#include "data/input/PairNames.h"
#include "data/input/PixelFrames.h"
#include "data/input/PointArrays.h"

#include <vtkCellArray.h>
#include <vtkDoubleArray.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>

namespace transformfit {

void fillWithLandmarks(vtkPolyData& output, const Landmarks& landmarks, vtkFieldData& fields) {
  if (!landmarks.unit.empty()) {
    addText(fields, "CoordinateUnit", landmarks.unit);
  }
  addImageFrame(fields, landmarks.image);
  CoordinateSystems{{}, landmarks.anatomicalSystem}.addTo(fields);
  if (!landmarks.targetColumns.empty()) {
    addTexts(fields, "TargetColumns", landmarks.targetColumns);
    if (!landmarks.sides.empty()) {
      addText(fields, "SourceAndTarget", landmarks.sides);
    }
  }
  const std::size_t count = landmarks.points.size();
  output.SetVerts(setPoints(output, landmarks.points));

  vtkPointData& arrays = *output.GetPointData();
  if (!landmarks.labels.empty()) {
    addTexts(arrays, "Label", landmarks.labels);
  }
  for (const auto& [name, values] : landmarks.attributes) {
    if (const auto* numbers = std::get_if<std::vector<double>>(&values)) {
      const auto array = newArray<vtkDoubleArray>(name.c_str(), 1, count);
      std::copy(numbers->begin(), numbers->end(), array->GetPointer(0));
      arrays.AddArray(array);
    } else {
      addTexts(arrays, name.c_str(), std::get<std::vector<std::string>>(values));
    }
  }
}

Warnings fillWithSpecimens(vtkMultiBlockDataSet& output, const Landmarks& first,
                           vtkFieldData& fields) {
  constexpr std::size_t mostWarnings = 10;
  Warnings warnings;
  std::set<std::size_t> counts;
  for (unsigned int i = 0; i <= first.further.size(); ++i) {
    const Landmarks& specimen = i == 0 ? first : first.further[i - 1];
    const std::string name =
        specimen.name.empty() ? "specimen " + std::to_string(i) : specimen.name;
    vtkNew<vtkPolyData> block;
    if (!specimen.points.empty()) {
      fillWithLandmarks(*block, specimen, fields);
    }
    output.SetBlock(i, block);
    output.GetMetaData(i)->Set(vtkCompositeDataSet::NAME(), name);
    counts.insert(specimen.points.size());
    for (const std::string& warning : specimen.warnings) {
      warnings.push_back(inQuotes(name) + ", " + warning);
    }
  }
  if (const std::size_t count = warnings.size(); count > mostWarnings + 1) {
    warnings.resize(mostWarnings);
    warnings.push_back("there are " + std::to_string(count - mostWarnings) +
                       " more warnings. To see those of one specimen, turn AllSpecimens off.");
  }
  addText(fields, "Summary",
          counted(output.GetNumberOfBlocks(), "specimen") + " of " +
              (counts.size() > 1 ? std::to_string(*counts.begin()) + " to " : "") +
              counted(static_cast<std::int64_t>(*counts.rbegin()), "point") +
              "\nThe first: " + first.summary());
  return warnings;
}

void shareBlockNames(Executor& executor, vtkMultiBlockDataSet& blocks) {
  std::vector<std::string> names(blocks.GetNumberOfBlocks());
  for (unsigned int i = 0; i < names.size(); ++i) {
    names[i] = blocks.GetMetaData(i)->Get(vtkCompositeDataSet::NAME());
  }
  names = fromFirstRankWithAny(executor, names);
  blocks.SetNumberOfBlocks(static_cast<unsigned int>(names.size()));
  for (unsigned int i = 0; i < names.size(); ++i) {
    blocks.GetMetaData(i)->Set(vtkCompositeDataSet::NAME(), names[i]);
  }
}

Landmarks gatherLandmarks(PipelineExecutor& executor, vtkDataObject& data) {
  const Blocks blocks(&data, "Input");
  blocks.requirePoints(executor);
  const Ownership ownership(executor, blocks);
  const PairNames names(executor, blocks, "");
  std::vector<Vector3> points;
  std::vector<std::string> labels;
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    vtkAbstractArray* own = labelsOf(blocks[block]);
    for (std::size_t i = 0; i < blocks[block].size(); ++i) {
      if (ownership.of(block, i) == 0) {
        points.push_back(blocks[block].points[i]);
        labels.push_back(
            own ? std::string(own->GetVariantValue(static_cast<vtkIdType>(i)).ToString())
                : names.nameOf(block, i));
      }
    }
  }
  Landmarks landmarks;
  landmarks.points = gatherValues(executor, points);
  for (const std::vector<std::string>& ofRank : gatherTexts(executor, labels)) {
    landmarks.labels.insert(landmarks.labels.end(), ofRank.begin(), ofRank.end());
  }
  landmarks.unit = coordinateUnitOf(executor, data);
  return landmarks;
}

std::string coordinateUnitOf(Executor& executor, vtkDataObject& data) {
  const std::vector<std::string> own = findTexts(resultsOf(data), "CoordinateUnit");
  const std::vector<std::string> units = unionOverRanks(executor, {own.begin(), own.end()});
  return units.empty() ? "" : units.front();
}

} // namespace transformfit
