#pragma once

#include "core/apply/Lattice.h"
#include "core/base/Error.h"
#include "core/deviation/DeviationRequest.h"
#include "data/OutputMemory.h"
#include "data/Provenance.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>
#include <vtkNew.h>
#include <vtkSmartPointer.h>

namespace transformfit {

/// One execution of a filter: what it reads, and where it leaves its results.
struct Run {
  explicit Run(vtkAlgorithm& algorithm) : executor(algorithm) {
    constexpr int usualMost = 48; // VTK would reallocate for each.
    fields->AllocateArrays(usualMost);
  }

  PipelineExecutor executor;
  OutputMemory* memory = nullptr;
  std::vector<vtkDataObject*> inputs; ///< null for an optional port without a connection
  std::vector<vtkDataObject*> outputs;
  Provenance provenance;                  ///< of the first input, for the filters that move it
  std::vector<std::string> targetColumns; ///< the arrays that the Target was made of, if it was
  vtkNew<vtkFieldData> fields;            ///< go on every output
  /// Results of single blocks of an output, beside `fields`.
  std::vector<std::pair<vtkDataObject*, vtkSmartPointer<vtkFieldData>>> blockFields;
  std::optional<AlignmentRecord> alignment; ///< of this filter's move, if its fields do not tell
  Warnings warnings;                        ///< the same on every rank
  std::vector<std::string> notes;           ///< lines for the end of the summary
  std::optional<double> time;               ///< that is asked for
  bool isWaiting = false; ///< for the user, who is not done yet: its failure is not logged
  bool hasRemedy = false; ///< for its failure, which a panel offers as a button
  int ghostLevels = 0;    ///< asked for downstream

  /// VTK wants an image's extent before its values. A rehearsal finds it, and moves nothing.
  bool isRehearsal = false;
  std::optional<Lattice> movedImage;                ///< over all ranks
  std::optional<std::array<int, 3>> announcedSizes; ///< of the rehearsal's image

  bool isFirstRank() const { return executor.rank() == 0; }

  void replaceInput(std::size_t port, vtkDataObject* data) {
    inputs[port] = m_replacements.emplace_back(data);
  }

private:
  std::vector<vtkSmartPointer<vtkDataObject>> m_replacements;
};

} // namespace transformfit
