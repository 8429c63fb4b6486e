#pragma once

#include "core/base/HugePages.h"
#include "core/sums/Points.h"
#include "data/OutputMemory.h"

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

class vtkDataSet;

namespace transformfit {

/// Whether its class only stores values. Others compute them, and may keep a scratch tuple, as
/// periodic arrays do.
bool allowsThreads(vtkDataArray* array);

// Threads may share what these return: an array that does not allow them is copied first.
TupleReader readerOf(vtkDataArray& array);
PointView triplesOf(vtkDataArray& array);
PointView pointsOf(vtkDataSet& data);

/// NaN equals NaN. False if either is null.
bool haveEqualValues(vtkDataArray* left, vtkDataArray* right);

/// The last sentence of an error about a missing or ill-shaped array.
std::string arraysThatWouldDo(const std::vector<std::string>& names);

/// An array whose values are not yet set.
template <typename Array>
vtkSmartPointer<Array> newArray(const char* name, int components, std::size_t tuples,
                                OutputMemory* memory = nullptr) {
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name);
  array->SetNumberOfComponents(components);
  using Value = typename Array::ValueType;
  if (void* block = memory ? memory->take(tuples * components * sizeof(Value)) : nullptr) {
    array->SetArray(static_cast<Value*>(block), static_cast<vtkIdType>(tuples * components), 0,
                    vtkAbstractArray::VTK_DATA_ARRAY_USER_DEFINED);
    array->SetArrayFreeFunction(OutputMemory::release);
    return array;
  }
  array->SetNumberOfTuples(static_cast<vtkIdType>(tuples));
  if (static_cast<std::size_t>(array->GetNumberOfTuples()) != tuples) {
    throw std::bad_alloc();
  }
  preferHugePages(array->GetPointer(0), tuples * components * sizeof(Value));
  return array;
}

struct RealArray {
  vtkSmartPointer<vtkDataArray> array;
  PointSink sink;
};

RealArray newRealArray(const char* name, int components, std::size_t count, bool singlePrecision,
                       OutputMemory* memory = nullptr);

} // namespace transformfit
