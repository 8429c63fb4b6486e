#pragma once

#include "core/models/Map.h"

#include <optional>
#include <string>

namespace transformfit {

/// The maps of one thing through time, or its only one.
struct Trajectory {
  std::string name;
  std::vector<double> times; ///< of the maps, never falling; empty if there is no time
  std::vector<Map> maps;     ///< about the origin; empty if all its fits failed

  /// Between two times the rotation takes the shorter arc, and the rest changes linearly. Outside
  /// them the nearest map holds, and without a time the first.
  std::optional<Map> at(std::optional<double> time) const;
};

} // namespace transformfit
