#include "core/base/Text.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>

namespace transformfit {

std::string formatNumber(double value, int significantDigits) {
  if (std::isnan(value)) {
    return "NaN";
  }
  const std::string text = fmt::format("{:.{}g}", value == 0 ? 0.0 : value, significantDigits);
  const bool isShorterInFull = std::abs(value) < 1e4 && text.find("e+") != std::string::npos;
  return isShorterInFull ? fmt::format("{:.0f}", parseDouble(text).value_or(value)) : text;
}

std::string formatPercent(double share) {
  const bool isNearlyAll = share > 0.999 && share < 1; // It is never rounded up to all.
  return formatNumber(100 * share, isNearlyAll ? 2 - static_cast<int>(std::log10(1 - share)) : 3) +
         "%";
}

std::string formatExactly(double value) {
  return fmt::format("{}", value);
}

std::optional<double> parseDouble(std::string_view text) {
  double value = 0;
  const auto [end, error] = fast_float::from_chars(text.data(), text.data() + text.size(), value);
  // Versions differ on whether to report a value that is out of range, but not on the value.
  const bool isNumber = error == std::errc() || error == std::errc::result_out_of_range;
  const bool overflows = std::isinf(value) && text.find_first_of("0123456789") != text.npos;
  return isNumber && !overflows && end == text.data() + text.size() ? std::optional(value)
                                                                    : std::nullopt;
}

std::string counted(std::int64_t count, const std::string& noun) {
  return std::to_string(count) + " " + noun + (count == 1 ? "" : "s");
}

std::string inQuotes(std::string_view text, std::size_t maximumBytes) {
  const bool tooLong = text.size() > maximumBytes;
  if (tooLong) {
    const auto continuesCharacter = [](unsigned char byte) { return (byte & 0xC0U) == 0x80U; };
    while (maximumBytes > 0 && continuesCharacter(text[maximumBytes])) {
      --maximumBytes;
    }
    text = text.substr(0, maximumBytes);
  }
  std::string result = "\"";
  for (const char character : text) {
    const auto byte = static_cast<unsigned char>(character);
    result += byte < 0x20 || byte == 0x7F ? ' ' : character;
  }
  return result + (tooLong ? "...\"" : "\"");
}

std::string joined(const std::vector<std::string>& parts, const std::string& separator) {
  std::string result;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    result += i == 0 ? "" : separator;
    result += parts[i];
  }
  return result;
}

std::string someOf(const std::vector<std::string>& names, std::size_t total,
                   const std::string& noun) {
  constexpr std::size_t mostNamed = 3;
  std::vector<std::string> shown;
  for (std::size_t i = 0; i < std::min(names.size(), mostNamed + 1); ++i) {
    shown.push_back(i < mostNamed ? inQuotes(names[i]) : "...");
  }
  return std::to_string(names.size()) + " of " + counted(static_cast<std::int64_t>(total), noun) +
         " (" + joined(shown, ", ") + ")";
}

std::vector<std::string> withRepeatsNumbered(std::vector<std::string> names) {
  std::map<std::string, int> uses;
  for (std::string& name : names) {
    while (++uses[name] > 1) {
      name += " (" + std::to_string(uses[name]) + ")";
    }
  }
  return names;
}

std::string wrapped(std::string_view text, std::size_t width) {
  std::string result;
  std::size_t column = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    const std::size_t wordEnd =
        text[i] == ' ' ? std::min(text.find_first_of(" \n", i + 1), text.size()) : i;
    const bool breaks = wordEnd > i && column + (wordEnd - i) > width;
    result += breaks ? std::string_view("\n  ") : text.substr(i, 1);
    column = breaks ? 2 : (text[i] == '\n' ? 0 : column + 1);
  }
  return result;
}

std::string lowerCase(std::string_view text) {
  std::string result(text);
  for (char& character : result) {
    if (character >= 'A' && character <= 'Z') {
      character = static_cast<char>(character - 'A' + 'a');
    }
  }
  return result;
}

std::string_view trimmed(std::string_view text) {
  constexpr std::string_view noBreakSpace = "\xC2\xA0";
  while (!text.empty()) {
    if (text.front() == ' ' || text.front() == '\t') {
      text.remove_prefix(1);
    } else if (text.back() == ' ' || text.back() == '\t') {
      text.remove_suffix(1);
    } else if (text.front() == noBreakSpace.front() && startsWith(text, noBreakSpace)) {
      text.remove_prefix(2);
    } else if (text.back() == noBreakSpace.back() && endsWith(text, noBreakSpace)) {
      text.remove_suffix(2);
    } else {
      break;
    }
  }
  return text;
}

bool startsWith(std::string_view text, std::string_view prefix) {
  return text.substr(0, prefix.size()) == prefix;
}

bool endsWith(std::string_view text, std::string_view suffix) {
  return text.size() >= suffix.size() && text.substr(text.size() - suffix.size()) == suffix;
}

} // namespace transformfit
