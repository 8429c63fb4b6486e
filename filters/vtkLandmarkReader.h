#pragma once

#include "vtkTransformFitFileAlgorithm.h"

#include <vector>

/// Reads landmarks from delimited text and from Slicer, QGIS, TPS and MeshLab files.
class TRANSFORMFITFILTERS_EXPORT vtkLandmarkReader : public vtkTransformFitFileAlgorithm {
public:
  static vtkLandmarkReader* New();
  vtkTypeMacro(vtkLandmarkReader, vtkTransformFitFileAlgorithm);

  /// Leaves .xyz files that are no lists of points to ParaView's own readers.
  static int CanReadFile(const char* fileName);

  void AddCoordinateColumn(const char* name);
  void ClearCoordinateColumns();

  /// 0 source, 1 target.
  vtkSetClampMacro(PointSet, int, 0, 1);
  vtkGetMacro(PointSet, int);

  vtkSetMacro(Specimen, int);
  vtkGetMacro(Specimen, int);

  /// 0 from the file, 1 point, 2 comma.
  vtkSetClampMacro(DecimalMark, int, 0, 2);
  vtkGetMacro(DecimalMark, int);

protected:
  vtkLandmarkReader();
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Execute(transformfit::Run& run) override;

private:
  std::vector<std::string> CoordinateColumns;
  int PointSet = 0;
  int Specimen = 0;
  int DecimalMark = 0;
};
