#pragma once

#include "data/input/PairingSettings.h"

#include <vtkIndent.h>

#include <ostream>

// The lines of `PrintSelf`.
namespace transformfit {

/// For a switch, a number, a text, or a list of those.
template <typename Value>
void printProperty(std::ostream& os, vtkIndent indent, const char* name, const Value& value) {
  os << indent << name << ":";
  if constexpr (std::is_same_v<Value, bool>) {
    os << (value ? " On" : " Off");
  } else if constexpr (std::is_arithmetic_v<Value> || std::is_same_v<Value, std::string>) {
    os << " " << value;
  } else {
    for (const auto& item : value) {
      os << " " << item;
    }
  }
  os << "\n";
}

inline void printPairing(std::ostream& os, vtkIndent indent, const PairingSettings& settings) {
  printProperty(os, indent, "SourceIdArray", settings.sourceIds);
  printProperty(os, indent, "TargetIdArray", settings.targetIds);
  printProperty(os, indent, "WeightArray", settings.weights);
  printProperty(os, indent, "ExcludedPairs", settings.excluded);
  printProperty(os, indent, "MissingCoordinates", static_cast<int>(settings.usesPartialTargets));
}

} // namespace transformfit
