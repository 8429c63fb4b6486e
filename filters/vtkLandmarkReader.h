#pragma once

#include "vtkTransformFitFileAlgorithm.h"

#include <memory>
#include <vector>

namespace transformfit {
struct LandmarkOptions;
struct Landmarks;
} // namespace transformfit

/// Reads landmarks from delimited text and from the files of other programs.
class TRANSFORMFITFILTERS_EXPORT vtkLandmarkReader : public vtkTransformFitFileAlgorithm {
public:
  static vtkLandmarkReader* New();
  vtkTypeMacro(vtkLandmarkReader, vtkTransformFitFileAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// Leaves .xyz and .pts files that hold no landmarks to ParaView's own readers.
  static int CanReadFile(const char* fileName);

  /// Several files are a series, with a time step for each.
  void AddFileName(const char* fileName);
  void ClearFileNames();

  /// The names or numbers of the columns with x, y and z. Default: none, to have them found.
  void AddCoordinateColumn(const char* name);
  void ClearCoordinateColumns();

  /// The side to read of a file that has two: 0 source, 1 target. Default: 0.
  vtkSetClampMacro(PointSet, int, 0, 1);
  vtkGetMacro(PointSet, int);

  /// The one to read of a file that has several, counted from 0. Default: -1, for the first, or for
  /// all rows of a long table.
  vtkSetMacro(Specimen, int);
  vtkGetMacro(Specimen, int);

  /// Whether the output is a multiblock with a named block for each specimen. Default: off.
  vtkSetMacro(AllSpecimens, bool);
  vtkGetMacro(AllSpecimens, bool);
  vtkBooleanMacro(AllSpecimens, bool);

  /// The name or number of the column that names each row's specimen. Default: empty, to have it
  /// found.
  void SetSpecimenColumn(const char* name) { this->SetArrayName(this->SpecimenColumn, name); }

  /// The same for each row's time. Default: empty, for no time steps.
  void SetTimeColumn(const char* name) { this->SetArrayName(this->TimeColumn, name); }

  /// Whether the points of a TPS file's curves and outlines follow its landmarks. Default: off.
  vtkSetMacro(IncludeCurves, bool);
  vtkGetMacro(IncludeCurves, bool);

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
  int RequestInformation(vtkInformation* request, vtkInformationVector** inputVector,
                         vtkInformationVector* outputVector) override;

private:
  transformfit::LandmarkOptions GetOptions() const;
  /// Parses a file that has time steps, and keeps it for them.
  std::vector<double> FindTimeSteps();
  transformfit::Landmarks ReadStep(const std::string& fileName, std::size_t step) const;

  std::vector<std::string> FileNames;
  std::vector<double> TimeSteps;
  std::shared_ptr<const transformfit::Landmarks> AllSteps;
  std::string SpecimenColumn;
  std::string TimeColumn;
  bool IncludeCurves = false;
  std::vector<std::string> CoordinateColumns;
  int PointSet = 0;
  int Specimen = -1;
  bool AllSpecimens = false;
  int DecimalMark = 0;
  int AxisOrder = 0;
  int MissingCoordinates = 0;
  std::string Encoding = "Auto";
};
