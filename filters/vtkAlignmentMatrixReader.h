#pragma once

#include "vtkTransformationReader.h"

/// The same reader for the files that ParaView's own would take first.
class TRANSFORMFITFILTERS_EXPORT vtkAlignmentMatrixReader : public vtkTransformationReader {
public:
  static vtkAlignmentMatrixReader* New();
  vtkTypeMacro(vtkAlignmentMatrixReader, vtkTransformationReader);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  static int CanReadFile(const char* fileName) {
    return HoldsMatrix(fileName) && IsClearlyOurs(fileName) ? 1 : 0;
  }
};
