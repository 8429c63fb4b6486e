#pragma once

#include <optional>
#include <vector>

class vtkInformation;

namespace transformfit {

/// Which part of its data a port is asked for, and at what time.
struct Request {
  int piece = 0;
  int pieceCount = 1;
  int ghostLevels = 0;
  std::optional<double> time;

  static Request on(vtkInformation& port);

  /// Asks for this piece of a whole grid: a fit needs more than the part that is wanted downstream.
  void putOn(vtkInformation& port) const;

  /// The same, and runs the pipeline above the port at once.
  void fetch(vtkInformation& port) const;
};

std::vector<double> timeStepsOf(vtkInformation& port);

} // namespace transformfit
