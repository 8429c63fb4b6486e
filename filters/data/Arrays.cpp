#include "data/Arrays.h"

#include "core/base/Text.h"

#include <vtkDataArrayRange.h>
#include <vtkDoubleArray.h>
#include <vtkFloatArray.h>
#include <vtkPointSet.h>
#include <vtkRectilinearGrid.h>
#include <vtkSOADataArrayTemplate.h>

#include <cmath>
#include <memory>

namespace transformfit {
namespace {

template <typename Real>
const Real* contiguous(vtkDataArray& array) {
  auto* typed = vtkAOSDataArrayTemplate<Real>::FastDownCast(&array);
  return typed ? typed->GetPointer(0) : nullptr;
}

template <typename Real>
TupleReader copyingReader(const Real* values, std::size_t components) {
  return [=](std::size_t first, std::size_t count, double* destination) {
    std::copy_n(values + first * components, count * components, destination);
  };
}

template <typename Value>
bool isPlainStorage(vtkDataArray& array) {
  return vtkAOSDataArrayTemplate<Value>::FastDownCast(&array) ||
         vtkSOADataArrayTemplate<Value>::FastDownCast(&array);
}

bool allowsThreadsOnPoints(vtkDataSet& data) {
  auto* grid = vtkRectilinearGrid::SafeDownCast(&data);
  return grid ? allowsThreads(grid->GetXCoordinates()) && allowsThreads(grid->GetYCoordinates()) &&
                    allowsThreads(grid->GetZCoordinates())
              : data.IsA("vtkImageData") != 0;
}

/// Reads all tuples now, on this thread, and serves them from that copy.
TupleReader fromCopy(const TupleReader& read, std::size_t tuples, std::size_t components) {
  const auto copy = std::make_shared<std::vector<double>>(tuples * components);
  read(0, tuples, copy->data());
  return [copy, components](std::size_t first, std::size_t count, double* destination) {
    std::copy_n(copy->data() + first * components, count * components, destination);
  };
}

} // namespace

bool allowsThreads(vtkDataArray* array) {
  switch (array ? array->GetDataType() : VTK_VOID) {
    vtkTemplateMacro(return isPlainStorage<VTK_TT>(*array));
  default:
    return false;
  }
}

TupleReader readerOf(vtkDataArray& array) {
  const auto components = static_cast<std::size_t>(array.GetNumberOfComponents());
  if (const auto* doubles = contiguous<double>(array)) {
    return copyingReader(doubles, components);
  }
  if (const auto* floats = contiguous<float>(array)) {
    return copyingReader(floats, components);
  }
  const TupleReader read = [&array, components](std::size_t first, std::size_t count,
                                                double* destination) {
    for (std::size_t i = 0; i < count; ++i) {
      array.GetTuple(static_cast<vtkIdType>(first + i), destination + i * components);
    }
  };
  return allowsThreads(&array) ? read : fromCopy(read, array.GetNumberOfTuples(), components);
}

PointView triplesOf(vtkDataArray& array) {
  const auto count = static_cast<std::size_t>(array.GetNumberOfTuples());
  if (const auto* doubles = contiguous<double>(array)) {
    return {doubles, count};
  }
  if (const auto* floats = contiguous<float>(array)) {
    return {floats, count};
  }
  return {readerOf(array), count, array.GetDataType() == VTK_FLOAT};
}

PointView pointsOf(vtkDataSet& data) {
  const auto count = static_cast<std::size_t>(data.GetNumberOfPoints());
  if (count == 0) {
    return {};
  }
  if (auto* pointSet = vtkPointSet::SafeDownCast(&data)) {
    return triplesOf(*pointSet->GetPoints()->GetData());
  }
  Vector3 firstPoint;
  data.GetPoint(0, firstPoint.data()); // VTK is safe for threads only after one call.
  const TupleReader read = [&data](std::size_t first, std::size_t wanted, double* xyz) {
    for (std::size_t i = 0; i < wanted; ++i) {
      data.GetPoint(static_cast<vtkIdType>(first + i), xyz + 3 * i);
    }
  };
  return {allowsThreadsOnPoints(data) ? read : fromCopy(read, count, 3), count};
}

bool haveEqualValues(vtkDataArray* left, vtkDataArray* right) {
  if (!left || !right || left->GetNumberOfValues() != right->GetNumberOfValues()) {
    return false;
  }
  const auto values = vtk::DataArrayValueRange(left);
  return std::equal(values.begin(), values.end(), vtk::DataArrayValueRange(right).begin(),
                    [](double a, double b) { return a == b || (std::isnan(a) && std::isnan(b)); });
}

std::string arraysThatWouldDo(const std::vector<std::string>& names) {
  constexpr std::size_t mostListed = 20;
  std::vector<std::string> quoted;
  for (std::size_t i = 0; i < std::min(names.size(), mostListed); ++i) {
    quoted.push_back(inQuotes(names[i]));
  }
  return names.empty() ? "It has no array that would do."
                       : "These would do: " + joined(quoted, ", ") +
                             (names.size() > mostListed ? ", and more." : ".");
}

RealArray newRealArray(const char* name, int components, std::size_t count, bool singlePrecision,
                       OutputMemory* memory) {
  if (singlePrecision) {
    const auto array = newArray<vtkFloatArray>(name, components, count, memory);
    return {array, {nullptr, array->GetPointer(0)}};
  }
  const auto array = newArray<vtkDoubleArray>(name, components, count, memory);
  return {array, {array->GetPointer(0), nullptr}};
}

} // namespace transformfit
