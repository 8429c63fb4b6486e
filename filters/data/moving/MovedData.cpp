#include "data/moving/MovedData.h"

#include "core/sums/ThisRank.h"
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

namespace transformfit {
namespace {

bool isRegularGrid(vtkDataObject& data) {
  return data.IsA("vtkImageData") || data.IsA("vtkRectilinearGrid");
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

void MovedData::finishEach(const BlockMotions& motionOf) {
  if (!m_run.isRehearsal) {
    turnArrays(m_run, motionOf, m_blocks, m_outputs, m_settings);
    keepCellsValid(m_run, motionOf, m_blocks, m_outputs);
  }
  for (std::size_t block = 0; block < m_blocks.size() && m_blocks.isComposite; ++block) {
    if (auto* image = vtkImageData::SafeDownCast(m_outputs[block])) {
      moveImage(m_run, motionOf(m_blocks[block]), m_settings, false, *image);
    }
  }
}

void MovedData::finish(const Motion& motion) {
  finishEach([&](const Block& /*block*/) -> const Motion& { return motion; });
  auto* image = vtkImageData::SafeDownCast(m_run.outputs[0]);
  const bool isSplit = m_run.executor.rankCount() > 1;
  if (image && (isSplit || image->GetNumberOfPoints() > 0)) {
    moveImage(m_run, motion, m_settings, isSplit, *image);
  }
}

void MovedData::moveEach(const BlockMotions& motionOf) {
  ThisRank executor(m_run.executor);
  for (std::size_t block = 0; block < m_blocks.size(); ++block) {
    if (!m_outputs[block]->IsA("vtkImageData")) {
      transformfit::movePoints(executor, {{m_blocks[block].points, m_sinks[block]}},
                               motionOf(m_blocks[block]));
    }
  }
  finishEach(motionOf);
}

} // namespace transformfit
