#pragma once

#include "core/HugePages.h"
#include "core/sums/Points.h"

#include <vtkDataArray.h>
#include <vtkSmartPointer.h>

class vtkDataSet;

namespace transformfit {

/// Float and double arrays are read in place; any other through VTK's general interface.
TupleReader readerOf(vtkDataArray& array);
PointView triplesOf(vtkDataArray& array);
PointView pointsOf(vtkDataSet& data);

/// An array whose values are not yet set.
template <typename Array>
vtkSmartPointer<Array> newArray(const char* name, int components, std::size_t tuples) {
  auto array = vtkSmartPointer<Array>::New();
  array->SetName(name);
  array->SetNumberOfComponents(components);
  array->SetNumberOfTuples(static_cast<vtkIdType>(tuples));
  if (static_cast<std::size_t>(array->GetNumberOfTuples()) != tuples) {
    throw std::bad_alloc();
  }
  preferHugePages(array->GetPointer(0), tuples * components * sizeof(typename Array::ValueType));
  return array;
}

struct RealArray {
  vtkSmartPointer<vtkDataArray> array;
  PointSink sink;
};

RealArray newRealArray(const char* name, int components, std::size_t count, bool singlePrecision);

} // namespace transformfit
