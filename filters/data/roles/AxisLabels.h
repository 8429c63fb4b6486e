#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Finding the x, the xy or the 1 in the name of an array or of a component.

namespace transformfit {

/// "Vx [m/s]" has the stem V, the label x and the unit [m/s].
struct LabelledName {
  std::string stem;
  std::string label;
  std::string unit;
  bool isSetOff = false; ///< by a separator, a bracket or a change of case
};

/// Takes a label of this length from the end of the name, or from its start as in "x-velocity".
LabelledName splitName(std::string_view name, std::size_t length);

/// A split at each word of this length but the last, as for "U_X_average" and "u velocity".
std::vector<LabelledName> splitsAtInnerWords(std::string_view name, std::size_t length);

/// The place of a label of one letter, whatever its case.
std::optional<int> placeIn(std::string_view alphabet, const std::string& label);

/// Whether the text has no other characters.
bool isOf(std::string_view alphabet, std::string_view text);

} // namespace transformfit
