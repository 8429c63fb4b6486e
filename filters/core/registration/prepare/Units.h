#pragma once

#include <string>
#include <vector>

namespace transformfit {

/// The factor between two common units of length.
struct Units {
  double factor;
  const char* ofInput;
  const char* ofTarget;

  /// "the Input is in metres and the Target in millimetres"
  std::string clause() const;
};

/// Those that bring an Input nearer in size to a Target of `ratio` times its size than its
/// `present` factor does, and near enough for one to be a part of the other. The nearest is first.
std::vector<Units> unitsNear(double ratio, double present);

} // namespace transformfit
