#pragma once

#include <vtkDataObject.h>

#if __has_include(<vtkCellTypeUtilities.h>)
#include <vtkCellTypeUtilities.h>
#else
#include <vtkCellTypes.h>
#endif

// Where the supported versions of VTK differ. No other C++ file asks for a version.
namespace transformfit {

/// Since VTK 9.6 AMR data have a new base class and pass for a tree, but their iterator never ends
/// if it is asked for inner nodes.
inline bool isAmr(vtkDataObject& data) {
  return data.IsA("vtkUniformGridAMR") || data.IsA("vtkAMRDataObject");
}

inline int dimensionOfCellType(int type) {
#if __has_include(<vtkCellTypeUtilities.h>)
  return vtkCellTypeUtilities::GetDimension(type);
#else
  return vtkCellTypes::GetDimension(type);
#endif
}

inline bool isLinearCellType(int type) {
#if __has_include(<vtkCellTypeUtilities.h>)
  return vtkCellTypeUtilities::IsLinear(static_cast<unsigned char>(type)) != 0;
#else
  return vtkCellTypes::IsLinear(static_cast<unsigned char>(type)) != 0;
#endif
}

} // namespace transformfit
