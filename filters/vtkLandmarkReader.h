#pragma once

#include "vtkTransformFitFileAlgorithm.h"

#include <vector>

/// Reads landmarks from delimited text and from the files of other programs.
class TRANSFORMFITFILTERS_EXPORT vtkLandmarkReader : public vtkTransformFitFileAlgorithm {
public:
  static vtkLandmarkReader* New();
  vtkTypeMacro(vtkLandmarkReader, vtkTransformFitFileAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Leaves .xyz and .pts files that hold no landmarks to ParaView's own readers.
  static int CanReadFile(const char* fileName);

  /// The names or numbers of the columns with x, y and z. Default: none, to have them found.
  void AddCoordinateColumn(const char* name);
  void ClearCoordinateColumns();

  /// The side to read of a file that has two: 0 source, 1 target. Default: 0.
  vtkSetClampMacro(PointSet, int, 0, 1);
  vtkGetMacro(PointSet, int);

  /// The one to read of a file that has several, counted from 0. Default: 0.
  vtkSetMacro(Specimen, int);
  vtkGetMacro(Specimen, int);

  /// Whether the output is a multiblock with a named block for each specimen. Default: off.
  vtkSetMacro(AllSpecimens, bool);
  vtkGetMacro(AllSpecimens, bool);
  vtkBooleanMacro(AllSpecimens, bool);

  /// 0 from the file, 1 point, 2 comma. Default: 0.
  vtkSetClampMacro(DecimalMark, int, 0, 2);
  vtkGetMacro(DecimalMark, int);

  /// Of a survey list: 0 from the file, 1 PENZD, 2 PNEZD. Default: 0.
  vtkSetClampMacro(AxisOrder, int, 0, 2);
  vtkGetMacro(AxisOrder, int);

  /// 0 makes a point with a missing coordinate all NaN, 1 keeps the rest. Default: 0.
  vtkSetClampMacro(MissingCoordinates, int, 0, 1);
  vtkGetMacro(MissingCoordinates, int);

  /// The character set of the file. Default: "Auto".
  void SetEncoding(const char* name);

protected:
  vtkLandmarkReader();
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Execute(transformfit::Run& run) override;

private:
  std::vector<std::string> CoordinateColumns;
  int PointSet = 0;
  int Specimen = 0;
  bool AllSpecimens = false;
  int DecimalMark = 0;
  int AxisOrder = 0;
  int MissingCoordinates = 0;
  std::string Encoding = "Auto";
};
