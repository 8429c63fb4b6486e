#include "io/text/NumberText.h"

#include "core/base/Text.h"
#include "io/text/Lines.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace transformfit {
namespace {

bool isDigit(char character) {
  return character >= '0' && character <= '9';
}

std::optional<double> parsePlain(std::string_view text) {
  const std::optional<double> value = parseDouble(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

bool skip(std::string_view& text, std::string_view prefix) {
  const bool found = startsWith(text, prefix);
  text.remove_prefix(found ? prefix.size() : 0);
  return found;
}

std::string_view takeDigits(std::string_view& text) {
  const std::string_view digits =
      text.substr(0, std::find_if_not(text.begin(), text.end(), isDigit) - text.begin());
  text.remove_prefix(digits.size());
  return digits;
}

/// Rewrites the number in the one form that `parseDouble` knows.
std::optional<double> parseWritten(std::string_view text, char mark) {
  std::string plain = skip(text, "-") || skip(text, "\u2212") ? "-" : "";
  if (plain.empty()) {
    skip(text, "+");
  }
  const std::string_view lead = takeDigits(text);
  plain += lead;
  const auto skipGroupMark = [&] {
    return skip(text, mark == '.' ? "," : ".") || skip(text, " ") || skip(text, "'") ||
           skip(text, "\u00A0") || skip(text, "\u202F") || skip(text, "\u2019");
  };
  while (!text.empty() && text[0] != mark && skipGroupMark()) {
    const std::string_view group = takeDigits(text);
    if (lead.empty() || lead.size() > 3 || lead[0] == '0' || group.size() != 3) {
      return std::nullopt;
    }
    plain += group;
  }
  if (skip(text, {&mark, 1})) {
    const std::string_view fraction = takeDigits(text);
    if (mark == ',' && (lead.empty() || fraction.empty())) {
      return std::nullopt; // More likely a separator.
    }
    plain += '.';
    plain += fraction;
  }
  // Fortran writes a D, with a sign that tells it from a label such as 1D2.
  const bool isFortran = startsWith(text, "D+") || startsWith(text, "D-");
  if (isFortran || startsWith(text, "e") || startsWith(text, "E")) {
    plain += 'e';
    plain += text.substr(1);
  } else if (!text.empty()) {
    return std::nullopt;
  }
  return parsePlain(plain);
}

} // namespace

std::optional<double> parseNumber(std::string_view text, DecimalMark mark) {
  if (text.empty() || (text[0] >= 'A' && text[0] <= 'z')) {
    return std::nullopt;
  }
  if (mark != DecimalMark::Comma) {
    auto value = parsePlain(text);
    value = value ? value : parseWritten(text, '.');
    if (value || mark == DecimalMark::Point) {
      return value;
    }
  }
  return parseWritten(text, ',');
}

std::optional<std::size_t> asCount(std::optional<double> value, double most) {
  const bool isCount = value && *value >= 0 && *value <= most && *value == std::floor(*value);
  return isCount ? std::optional(static_cast<std::size_t>(*value)) : std::nullopt;
}

bool isMissing(std::string_view text) {
  constexpr std::array<std::string_view, 16> words{
      "",     "na",  "n/a",  "#n/a",     "<na>",      "nan", "-nan", "null",
      "none", "inf", "-inf", "infinity", "-infinity", "-",   "?",    "."};
  return text.size() <= 9 && std::find(words.begin(), words.end(), lowerCase(text)) != words.end();
}

double requireNumber(std::string_view text, std::size_t line) {
  const bool hasComma = text.find(',') != std::string_view::npos;
  const auto value = parseNumber(text, hasComma ? DecimalMark::Comma : DecimalMark::Point);
  if (!value) {
    throw errorAt(line, inQuotes(text) + " is not a finite number. Correct it.");
  }
  return *value;
}

} // namespace transformfit
