#pragma once

#include "vtkTransformFitAlgorithm.h"

/// A reader or writer. Only the first rank touches the file.
class TRANSFORMFITFILTERS_EXPORT vtkTransformFitFileAlgorithm : public vtkTransformFitAlgorithm {
public:
  vtkTypeMacro(vtkTransformFitFileAlgorithm, vtkTransformFitAlgorithm);

  void SetFileName(const char* fileName);
  const char* GetFileName() const { return this->FileName.c_str(); }

  /// The system of the data in ParaView: 0 LPS, 1 RAS.
  vtkSetClampMacro(CoordinateSystem, int, 0, 1);
  vtkGetMacro(CoordinateSystem, int);

protected:
  std::string FileName;
  int CoordinateSystem = 0;
};
