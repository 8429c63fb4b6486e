#pragma once

#include "core/base/Error.h"
#include "core/base/Numbers.h"
#include "core/sums/Executor.h"

#include <vtkSmartPointer.h>

#include <optional>

class vtkDataObject;
class vtkFieldData;

// Field arrays from plain values, and back.
namespace transformfit {

void addNumber(vtkFieldData& fields, const char* name, double value);
void addCount(vtkFieldData& fields, const char* name, std::int64_t value);
void addText(vtkFieldData& fields, const char* name, const std::string& text);
void addTexts(vtkFieldData& fields, const char* name, const std::vector<std::string>& texts);

/// One tuple for each row.
void addMatrix(vtkFieldData& fields, const char* name, const Eigen::MatrixXd& matrix);

std::optional<Eigen::MatrixXd> findMatrix(vtkFieldData& fields, const char* name);
/// Nothing unless it has this shape.
std::optional<Eigen::MatrixXd> findMatrix(vtkFieldData& fields, const char* name, Eigen::Index rows,
                                          Eigen::Index columns);
std::vector<std::string> findTexts(vtkFieldData& fields, const char* name);

/// Removes the point arrays that belong to the field arrays of an earlier fit.
void dropEarlierResults(vtkFieldData& arrays);

/// Replaces the results of any earlier filter, on the output and on each of its blocks.
void attachResults(vtkDataObject& output, vtkFieldData& results);

/// The field data that holds the results: the object's own, or else that of its first block with
/// any. Readers and some filters keep only that of the blocks.
vtkFieldData& resultsOf(vtkDataObject& object);

/// The same on every rank: those of the first that has any. Readers leave the others empty.
vtkSmartPointer<vtkFieldData> sharedResultsOf(Executor& executor, vtkDataObject& object);

/// The summary and the warnings in these results, or their error.
std::string reportOf(vtkFieldData& results, bool listsTurnedArrays);

} // namespace transformfit
