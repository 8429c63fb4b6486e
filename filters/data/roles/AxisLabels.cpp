#include "data/roles/AxisLabels.h"

#include "core/base/Text.h"

namespace transformfit {
namespace {

constexpr std::string_view nameSeparators = "_-.: ";

bool isSeparator(char character) {
  return nameSeparators.find(character) != nameSeparators.npos;
}

std::string withoutLastSeparators(std::string_view text) {
  return std::string(text.substr(0, text.find_last_not_of(nameSeparators) + 1));
}

} // namespace

bool isOf(std::string_view alphabet, std::string_view text) {
  return text.find_first_not_of(alphabet) == text.npos;
}

LabelledName splitName(std::string_view name, std::size_t length) {
  LabelledName parts;
  if (const std::size_t open = name.find_last_of("[(");
      open != name.npos && open > 0 && isOf("])", name.substr(name.size() - 1))) {
    if (name.size() == open + length + 2 &&
        isOf("xyzXYZ0123456789", name.substr(open + 1, length))) {
      return {withoutLastSeparators(name.substr(0, open)),
              std::string(name.substr(open + 1, length)), "", true};
    }
    if (name[open] == '[' || isSeparator(name[open - 1])) {
      parts.unit = name.substr(open);
      name = name.substr(0, name.find_last_not_of(nameSeparators, open - 1) + 1);
    }
  }
  if (name.size() < length) {
    return parts;
  }
  const std::size_t start = name.size() - length;
  const auto isCapital = [&](std::size_t i) { return name[i] >= 'A' && name[i] <= 'Z'; };
  parts.isSetOff =
      start == 0 || isSeparator(name[start - 1]) || isCapital(start) != isCapital(start - 1);
  const bool startsWithLabel =
      start > 2 && isOf("xyzXYZ", name.substr(0, length)) &&
      (isSeparator(name[length]) || (isCapital(length) && !isCapital(length + 1)));
  if (startsWithLabel && !(parts.isSetOff && isOf("xyzXYZ", name.substr(start)))) {
    return {std::string(name.substr(length + (isSeparator(name[length]) ? 1 : 0))),
            std::string(name.substr(0, length)), parts.unit, true};
  }
  parts.stem = withoutLastSeparators(name.substr(0, start));
  parts.label = name.substr(start);
  return parts;
}

std::vector<LabelledName> splitsAtInnerWords(std::string_view name, std::size_t length) {
  std::vector<LabelledName> splits;
  for (std::size_t start = 0; start + length + 1 < name.size(); ++start) {
    if ((start == 0 || isSeparator(name[start - 1])) && isSeparator(name[start + length])) {
      splits.push_back({std::string(name.substr(0, start)).append(name.substr(start + length + 1)),
                        std::string(name.substr(start, length)), "", true});
    }
  }
  return splits;
}

std::optional<int> placeIn(std::string_view alphabet, const std::string& label) {
  const std::size_t place = label.size() == 1 ? alphabet.find(lowerCase(label)) : alphabet.npos;
  return place == alphabet.npos ? std::nullopt : std::optional(static_cast<int>(place));
}

} // namespace transformfit
