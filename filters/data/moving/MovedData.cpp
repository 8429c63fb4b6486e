#include "data/moving/MovedData.h"

#include "data/Fields.h"
#include "data/VtkVersions.h"
#include "data/moving/Images.h"
#include "data/moving/MovedCells.h"
#include "data/moving/TurnedArrays.h"

#include <vtkCellData.h>
#include <vtkDoubleArray.h>
#include <vtkImageData.h>
#include <vtkInformation.h>
#include <vtkPointData.h>
#include <vtkStructuredGrid.h>
#include <vtkUnsignedCharArray.h>

#include <mutex>

namespace transformfit {
namespace {

bool isRegularGrid(vtkDataObject& data) {
  return data.IsA("vtkImageData") || data.IsA("vtkRectilinearGrid");
}

Error imageInGroups() {
  return Error("An image cannot stay one if its points move by groups. Set ImageOutput to "
               "Structured Grid.");
}

HorizonCount movePart(Executor& executor, const MovingPart& part, const PointView& points,
                      const PointSink& sink) {
  const auto store = [&](std::size_t index, const Vector3& point) {
    if (sink.doubles) {
      Eigen::Map<Vector3>(sink.doubles + 3 * index) = point;
    } else {
      Eigen::Map<Eigen::Vector3f>(sink.floats + 3 * index) = point.cast<float>();
    }
  };
  if (part.motion == &noMotion()) { // A product would spread a NaN to the other coordinates.
    for (std::size_t i = 0; i < part.indices.count; ++i) {
      const std::size_t index = part.isAll() ? i : part.indices[i];
      store(index, points[index]);
    }
    return {};
  }
  if (part.isAll()) {
    return movePoints(executor, {{points, sink}}, *part.motion);
  }
  std::vector<Vector3> moved(part.indices.count);
  const HorizonCount horizon =
      movePoints(executor, {{part.viewOf(points), {moved.front().data(), nullptr}}}, *part.motion);
  for (std::size_t i = 0; i < moved.size(); ++i) {
    store(part.indices[i], moved[i]);
  }
  return horizon;
}

} // namespace

int MovedData::outputTypeFor(vtkDataObject& input, const OutputSettings& settings) {
  if (isAmr(input)) {
    return VTK_MULTIBLOCK_DATA_SET;
  }
  if (input.IsA("vtkImageData") && settings.images != OutputSettings::StructuredGrid) {
    return VTK_IMAGE_DATA;
  }
  return isRegularGrid(input) ? VTK_STRUCTURED_GRID : input.GetDataObjectType();
}

MovedData::MovedData(Run& run, const OutputSettings& settings)
    : MovedData(run, settings, {run.inputs[0], "Input"}) {}

MovedData::MovedData(Run& run, const OutputSettings& settings, Blocks blocks)
    : m_run(run), m_settings(settings), m_blocks(std::move(blocks)) {
  const auto typeOf = [&](vtkDataObject& leaf) { return outputTypeFor(leaf, settings); };
  copyStructure(
      *run.inputs[0], *run.outputs[0], typeOf, [&](vtkDataObject& leaf, vtkDataObject& copy) {
        if (auto* data = vtkDataSet::SafeDownCast(&leaf)) {
          prepare(*data, *vtkDataSet::SafeDownCast(&copy));
        } else if (leaf.IsA("vtkTable")) {
          copy.ShallowCopy(&leaf);
        } else {
          throw Error(
              std::string("The Input has a block of type ") + leaf.GetClassName() +
              ", which cannot be moved. Convert it to an unstructured grid, or leave it out.");
        }
      });
}

MovedData::MovedData(const MovedData& all, const std::vector<std::size_t>& blocks)
    : m_run(all.m_run), m_settings(all.m_settings), m_blocks(all.m_blocks.only(blocks)) {
  for (const std::size_t block : blocks) {
    m_outputs.push_back(all.m_outputs[block]);
    m_sinks.push_back(all.m_sinks[block]);
  }
}

void MovedData::prepare(vtkDataSet& input, vtkDataSet& output) {
  auto* pointSet = vtkPointSet::SafeDownCast(&output);
  if (!pointSet && !output.IsA("vtkImageData")) {
    throw Error(std::string("The points of a ") + input.GetClassName() +
                " cannot be moved. Convert it to an unstructured grid first.");
  }
  if (pointSet && isRegularGrid(input)) {
    std::array<int, 6> extent{0, -1, 0, -1, 0, -1};
    input.GetInformation()->Get(vtkDataObject::DATA_EXTENT(), extent.data());
    vtkStructuredGrid::SafeDownCast(&output)->SetExtent(extent.data());
    output.GetPointData()->ShallowCopy(input.GetPointData());
    output.GetCellData()->ShallowCopy(input.GetCellData());
    output.GetFieldData()->ShallowCopy(input.GetFieldData());
  } else {
    output.ShallowCopy(&input);
  }
  dropEarlierResults(*output.GetPointData());
  if (input.GetNumberOfPoints() == 0) {
    return;
  }

  const PointView& original = m_blocks[m_outputs.size()].points;
  m_outputs.push_back(&output);
  m_sinks.emplace_back();
  if (!pointSet) {
    return;
  }
  const bool isSingle =
      m_settings.precision == OutputSettings::Single ||
      (m_settings.precision == OutputSettings::SameAsInput && original.isSinglePrecision());
  const RealArray coordinates = newRealArray("Points", 3, original.size(), isSingle, m_run.memory);
  vtkNew<vtkPoints> points;
  points->SetData(coordinates.array);
  pointSet->SetPoints(points);
  m_sinks.back() = coordinates.sink;
}

std::vector<PointOutputs> MovedData::pointOutputs() const {
  std::vector<PointOutputs> outputs(m_sinks.size());
  for (std::size_t block = 0; block < m_sinks.size(); ++block) {
    outputs[block].moved = m_sinks[block];
  }
  return outputs;
}

double* MovedData::addPointArray(std::size_t block, const char* name, int components) {
  const auto array =
      newArray<vtkDoubleArray>(name, components, m_blocks[block].size(), m_run.memory);
  m_outputs[block]->GetPointData()->AddArray(array);
  return array->GetPointer(0);
}

std::uint8_t* MovedData::addFlags(std::size_t block, const char* name) {
  const auto array = newArray<vtkUnsignedCharArray>(name, 1, m_blocks[block].size(), m_run.memory);
  m_outputs[block]->GetPointData()->AddArray(array);
  return array->GetPointer(0);
}

std::vector<PointOutputs> MovedData::addResidualArrays(bool withLeaveOneOut) {
  std::vector<PointOutputs> outputs = pointOutputs();
  for (std::size_t block = 0; block < outputs.size(); ++block) {
    outputs[block].residuals = addPointArray(block, "Residual", 3);
    outputs[block].distances = addPointArray(block, "ResidualDistance");
    outputs[block].used = addFlags(block, "UsedInFit");
    if (vtkPointData* arrays = m_outputs[block]->GetPointData(); !arrays->GetScalars()) {
      arrays->SetActiveScalars("ResidualDistance"); // ParaView then colours by it at once.
    }
    if (withLeaveOneOut) {
      outputs[block].leaveOneOutDistances = addPointArray(block, "LeaveOneOutDistance");
    }
  }
  return outputs;
}

std::vector<PointOutputs> MovedData::addUnusedResidualArrays(bool withLeaveOneOut) {
  std::vector<PointOutputs> outputs = addResidualArrays(withLeaveOneOut);
  for (std::size_t block = 0; block < outputs.size(); ++block) {
    const std::size_t count = m_blocks[block].size();
    std::fill_n(outputs[block].residuals, 3 * count, notANumber);
    std::fill_n(outputs[block].distances, count, notANumber);
    std::fill_n(outputs[block].used, count, 0);
    std::fill_n(outputs[block].leaveOneOutDistances, withLeaveOneOut ? count : 0, notANumber);
  }
  return outputs;
}

HorizonCount MovedData::movePoints(const Motion& motion) {
  std::vector<MovingPoints> clouds;
  for (std::size_t block = 0; block < m_blocks.size(); ++block) {
    if (!m_outputs[block]->IsA("vtkImageData")) {
      clouds.push_back({m_blocks[block].points, m_sinks[block],
                        motion.invertsWarp() ? addFlags(block, "InverseFound") : nullptr});
    }
  }
  return transformfit::movePoints(m_run.executor, clouds, motion);
}

HorizonCount MovedData::movePoints(const BlockMotions& motions) {
  if (m_run.outputs[0]->IsA("vtkImageData")) {
    throw imageInGroups();
  }
  HorizonCount total;
  std::mutex totalMutex;
  for (std::size_t block = 0; block < m_blocks.size(); ++block) {
    if (m_outputs[block]->IsA("vtkImageData")) {
      continue;
    }
    motions[block].points().forEach(m_run.executor, [&](Executor& threads, const MovingPart& part) {
      HorizonCount horizon = movePart(threads, part, m_blocks[block].points, m_sinks[block]);
      horizon.behind = std::min(horizon.front, horizon.behind);
      if (horizon.behind + horizon.on > 0) {
        const std::lock_guard lock(totalMutex);
        total += horizon;
      }
    });
  }
  return sumOverRanks(m_run.executor, total);
}

void MovedData::finish(const BlockMotions& motions) {
  if (!m_run.isRehearsal) {
    turnArrays(m_run, motions, m_blocks, m_outputs, m_settings);
    keepCellsValid(m_run, motions, m_blocks, m_outputs);
  }
  for (std::size_t block = 0; block < m_blocks.size() && m_blocks.isComposite; ++block) {
    auto* image = vtkImageData::SafeDownCast(m_outputs[block]);
    if (image && !motions[block].whole()) {
      throw imageInGroups();
    }
    if (image) {
      moveImage(m_run, *motions[block].whole(), m_settings, false, *image);
    }
  }
}

void MovedData::finish(const Motion& motion) {
  BlockMotions motions;
  motions.reserve(m_blocks.size());
  for (const Block& block : m_blocks) {
    motions.emplace_back(block, motion);
  }
  finish(motions);
  auto* image = vtkImageData::SafeDownCast(m_run.outputs[0]);
  const bool isSplit = m_run.executor.rankCount() > 1;
  if (image && (isSplit || image->GetNumberOfPoints() > 0)) {
    moveImage(m_run, motion, m_settings, isSplit, *image);
  }
}

} // namespace transformfit
