#pragma once

#include "vtkMoveGeometryAlgorithm.h"

#include <vector>

namespace transformfit {
struct Description;
struct FitTable;
class Members;
class MovedData;
} // namespace transformfit

/// A filter that moves each block of its input by a matrix of its own. Several connections to the
/// input count as the blocks of one multiblock.
class TRANSFORMFITFILTERS_EXPORT vtkMoveBlocksAlgorithm : public vtkMoveGeometryAlgorithm {
public:
  vtkTypeMacro(vtkMoveBlocksAlgorithm, vtkMoveGeometryAlgorithm);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  /// The block names of several connections, one at a time. Default: none.
  void AddInputName(const char* name);
  void ClearInputNames();

  /// 2, 3, or 0 to take it from the points. Default: 0.
  vtkSetMacro(Dimension, int);
  vtkGetMacro(Dimension, int);

protected:
  int FillInputPortInformation(int port, vtkInformation* info) override;
  int RequestDataObject(vtkInformation* request, vtkInformationVector** inputVector,
                        vtkInformationVector* outputVector) override;
  int GetOutputType(int port, vtkDataObject* input) const override;
  void Prepare(transformfit::Run& run, vtkInformationVector** inputVector) override;

  /// Moves each member by its map, and gives its blocks that map as field data. Returns the table
  /// of these fits.
  static transformfit::FitTable
  MoveMembers(transformfit::Run& run, transformfit::MovedData& moved,
              const transformfit::Members& members,
              const std::vector<transformfit::Description>& descriptions);

  int Dimension = 0;

private:
  std::vector<std::string> InputNames;
  bool HasSeveralInputs = false;
};
