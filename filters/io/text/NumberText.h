#pragma once

#include <optional>
#include <string_view>

namespace transformfit {

enum class DecimalMark { Auto, Point, Comma };

/// A finite number, whatever the locale. Digits may be grouped in threes by the other mark, a space
/// or an apostrophe. `Auto` tries the point first.
std::optional<double> parseNumber(std::string_view text, DecimalMark mark);

inline bool isNumber(std::string_view text) {
  return parseNumber(text, DecimalMark::Auto).has_value();
}

/// The value, if it is a whole number from 0 to `most`. The product of two counts up to the default
/// cannot overflow.
std::optional<std::size_t> asCount(std::optional<double> value, double most = 1e9);

/// The count that a header states, or 0 if the word is none.
inline std::size_t countIn(std::string_view word) {
  return asCount(parseNumber(word, DecimalMark::Point)).value_or(0);
}

/// Empty, or one of the ways in which programs write "no value".
bool isMissing(std::string_view text);

inline bool isText(std::string_view cell) {
  return !isNumber(cell) && !isMissing(cell);
}

/// For formats that never group digits, but that some systems write with decimal commas. Throws
/// `Error` if it is no finite number.
double requireNumber(std::string_view text, std::size_t line);

} // namespace transformfit
