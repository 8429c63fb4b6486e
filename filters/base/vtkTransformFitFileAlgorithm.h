#pragma once

#include "vtkTransformFitAlgorithm.h"

/// A reader or writer. Only the first rank touches the file.
class TRANSFORMFITFILTERS_EXPORT vtkTransformFitFileAlgorithm : public vtkTransformFitAlgorithm {
public:
  vtkTypeMacro(vtkTransformFitFileAlgorithm, vtkTransformFitAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Default: none.
  void SetFileName(const char* fileName);
  const char* GetFileName() const { return this->FileName.c_str(); }

  /// The system of the data in ParaView: 0 LPS, 1 RAS, 2 the one that they remember, or else LPS.
  /// Default: 0 for a reader, 2 for a writer.
  vtkSetClampMacro(CoordinateSystem, int, 0, 2);
  vtkGetMacro(CoordinateSystem, int);

  /// Of the image that pixel coordinates refer to, or 0 if it is not known. Default: 0.
  vtkSetClampMacro(ImageHeight, int, 0, VTK_INT_MAX);
  vtkGetMacro(ImageHeight, int);

  /// What opens that image: 0 the PNG or JPEG reader, 1 TIFF, 2 GDAL. Default: 0.
  vtkSetClampMacro(ImageReader, int, 0, 2);
  vtkGetMacro(ImageReader, int);

protected:
  std::string FileName;
  int CoordinateSystem = 0;
  int ImageHeight = 0;
  int ImageReader = 0;
};
