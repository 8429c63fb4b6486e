#include "data/moving/ResampledArrays.h"

#include "core/apply/Resampling.h"
#include "data/Arrays.h"

#include <vtkCellData.h>
#include <vtkCharArray.h>
#include <vtkImageData.h>
#include <vtkPointData.h>
#include <vtkUnsignedCharArray.h>

#include <mutex>

namespace transformfit {
namespace {

constexpr const char* maskName = "vtkValidPointMask";

using Filler = std::function<void(const Stencils&)>;

template <typename Value>
Filler numberFiller(vtkDataArray& source, bool isLinear, vtkSmartPointer<vtkAbstractArray>& made,
                    std::size_t count) {
  using Plain = vtkAOSDataArrayTemplate<Value>;
  vtkSmartPointer<Plain> values = Plain::FastDownCast(&source);
  if (!values) {
    values = vtkSmartPointer<Plain>::New();
    values->DeepCopy(&source);
  }
  Value* result = Plain::FastDownCast(made)->GetPointer(0);
  const auto components = static_cast<std::size_t>(source.GetNumberOfComponents());
  preferHugePages(result, count * components * sizeof(Value));
  const auto kernel = isLinear ? interpolateLinearly<Value> : copyNearest<Value>;
  return [=](const Stencils& run) { kernel(run, values->GetPointer(0), components, result); };
}

/// For texts and bits, which VTK cannot set from several threads.
Filler otherFiller(vtkAbstractArray& source, vtkAbstractArray& result) {
  if (auto* bits = vtkDataArray::SafeDownCast(&result)) {
    bits->Fill(0);
  }
  return [&, mutex = std::make_shared<std::mutex>()](const Stencils& run) {
    const std::lock_guard lock(*mutex);
    for (std::size_t i = run.begin; i < run.end; ++i) {
      result.SetTuple(static_cast<vtkIdType>(run.first + i), static_cast<vtkIdType>(run.nearest[i]),
                      &source);
    }
  };
}

Filler addArray(vtkAbstractArray& source, bool isLinear, std::size_t count, vtkFieldData& result) {
  auto made = vtk::TakeSmartPointer(vtkAbstractArray::CreateArray(source.GetDataType()));
  made->SetName(source.GetName());
  made->SetNumberOfComponents(source.GetNumberOfComponents());
  made->CopyComponentNames(&source);
  made->SetNumberOfTuples(static_cast<vtkIdType>(count));
  if (static_cast<std::size_t>(made->GetNumberOfTuples()) != count) {
    throw std::bad_alloc();
  }
  result.AddArray(made);
  switch (source.GetDataType()) {
    vtkTemplateMacro(
        return numberFiller<VTK_TT>(*vtkDataArray::SafeDownCast(&source), isLinear, made, count));
  default:
    return otherFiller(source, *made);
  }
}

std::vector<Filler> addArrays(vtkDataSetAttributes& source, std::size_t sourceCount, bool isLinear,
                              std::size_t count, vtkDataSetAttributes& result) {
  result.Initialize();
  std::vector<Filler> fillers;
  for (int index = 0; index < source.GetNumberOfArrays(); ++index) {
    vtkAbstractArray* array = source.GetAbstractArray(index);
    const std::string name = array->GetName() ? array->GetName() : "";
    // Global ids and ghost marks belong to the old points.
    if (static_cast<std::size_t>(array->GetNumberOfTuples()) != sourceCount || name == maskName ||
        name == vtkDataSetAttributes::GhostArrayName() || array == source.GetGlobalIds()) {
      continue;
    }
    const bool isId = array == source.GetPedigreeIds() || array->GetDataType() == VTK_ID_TYPE;
    fillers.push_back(addArray(*array, isLinear && !isId, count, result));
    for (int attribute = 0; attribute < vtkDataSetAttributes::NUM_ATTRIBUTES; ++attribute) {
      if (source.GetAbstractAttribute(attribute) == array) {
        result.SetActiveAttribute(result.GetNumberOfArrays() - 1, attribute);
      }
    }
  }
  return fillers;
}

/// 1 for each point of the source that holds no value; empty if all do.
std::vector<float> gapsOf(vtkImageData& source) {
  vtkDataArray* mask = source.GetPointData()->GetArray(maskName);
  vtkUnsignedCharArray* ghosts = source.GetPointGhostArray();
  std::vector<float> gaps(mask || ghosts ? source.GetNumberOfPoints() : 0);
  for (vtkIdType i = 0; i < static_cast<vtkIdType>(gaps.size()); ++i) {
    const bool isHidden = ghosts && (ghosts->GetValue(i) & vtkDataSetAttributes::HIDDENPOINT) != 0;
    gaps[i] = isHidden || (mask && mask->GetComponent(i, 0) == 0) ? 1 : 0;
  }
  return gaps;
}

Filler addMask(vtkImageData& source, bool isLinear, std::size_t count, vtkPointData& result) {
  const auto mask = newArray<vtkCharArray>(maskName, 1, count);
  result.AddArray(mask);
  return [valid = mask->GetPointer(0), gaps = gapsOf(source), isLinear](const Stencils& run) {
    clearOutside(run, 1, valid);
    std::fill(valid + run.first + run.begin, valid + run.first + run.end, 1);
    if (!gaps.empty()) { // Any share of a gap spoils a value.
      Stencils local = run;
      local.first = 0;
      std::array<float, tileCapacity> shares;
      (isLinear ? interpolateLinearly<float> : copyNearest<float>)(local, gaps.data(), 1,
                                                                   shares.data());
      for (std::size_t i = run.begin; i < run.end; ++i) {
        valid[run.first + i] = shares[i] > 0 ? 0 : 1;
      }
    }
  };
}

} // namespace

void resampleArrays(Executor& executor, vtkImageData& source, const Lattice& from,
                    const Motion& motion, const Lattice& to,
                    OutputSettings::Interpolation interpolation, vtkImageData& result) {
  const auto fillAll = [&](const std::vector<Filler>& fillers, const Lattice& before,
                           const Lattice& after, double margin) {
    if (!fillers.empty() && after.count() > 0) {
      forEachStencilRun(executor, before, motion, after, margin, [&](const Stencils& run) {
        for (const Filler& filler : fillers) {
          filler(run);
        }
      });
    }
  };
  const bool isLinear = interpolation == OutputSettings::Linear;
  std::vector<Filler> fillers =
      addArrays(*source.GetPointData(), from.count(), isLinear, to.count(), *result.GetPointData());
  fillers.push_back(addMask(source, isLinear, to.count(), *result.GetPointData()));
  fillAll(fillers, from, to, 0);

  // A cell's value holds up to its faces, half a step from its centre.
  fillAll(addArrays(*source.GetCellData(), from.ofCells().count(), false, to.ofCells().count(),
                    *result.GetCellData()),
          from.ofCells(), to.ofCells(), 0.5);
}

} // namespace transformfit
