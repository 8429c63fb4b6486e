#pragma once

#include "core/Error.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkNew.h>

namespace transformfit {

/// One execution of a filter: what it reads, and where it leaves its results.
struct Run {
  explicit Run(vtkAlgorithm& algorithm) : executor(algorithm) {}

  PipelineExecutor executor;
  std::vector<vtkDataObject*> inputs; ///< null for an optional port without a connection
  std::vector<vtkDataObject*> outputs;
  vtkNew<vtkFieldData> fields; ///< go on every output
  Warnings warnings;           ///< the same on every rank

  bool isFirstRank() const { return executor.rank() == 0; }
};

} // namespace transformfit
