#pragma once

#include "base/Request.h"
#include "data/Run.h"

#include <vtkSmartPointer.h>

#include <map>
#include <tuple>

namespace transformfit {

struct TargetTime {
  enum Mode { Same, First, Previous, Fixed };
  Mode mode = Same;
  double value = 0; ///< for `Fixed`
};

/// Gets the Target at another time than the Input. A reader holds one step at a time, so where it
/// feeds anything else the other step is fetched ahead, and a copy is kept while it is of use.
class TargetSteps {
public:
  /// Returns what to ask of the Target's port now. It may have run the pipeline above that port.
  /// `isAlsoInput` says that the port must deliver the current step too.
  Request prepare(const TargetTime& time, const Request& wanted, vtkInformation& port,
                  bool isAlsoInput = false);

  /// The copy of the other step, or null if none is kept.
  vtkDataObject* keptStep() const {
    return m_usesCopies ? m_copies.at(*m_reference).Get() : nullptr;
  }

  /// Puts the step that `prepare` was for in the place of the run's Target, and says so in the run.
  void supply(TargetTime::Mode mode, vtkInformation& inputPort, vtkInformation& port, Run& run);

  std::optional<double> currentTime() const { return m_current; }

private:
  void keep(double time, vtkInformation& port);
  /// `prepare` for a source that cannot go back, so that only the steps seen so far can serve.
  Request follow(const TargetTime& time, Request request, vtkInformation& port);
  /// Throws `Error` if the Target does not have the reference step.
  void checkReference(TargetTime::Mode mode, vtkInformation& port) const;

  std::optional<double> m_current;
  std::optional<double> m_reference;
  bool m_usesCopies = false;
  bool m_isLive = false;
  std::optional<double> m_timeOfFetched; ///< as the copy that was fetched ahead stated it
  std::map<double, vtkSmartPointer<vtkDataObject>> m_copies;
  std::tuple<vtkMTimeType, int, int, int> m_copiedFor; ///< the pipeline's state and the piece
};

} // namespace transformfit
