#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace transformfit {

/// A number with a decimal point in every locale.
std::string formatNumber(double value, int significantDigits = 6);

/// "12.5%" for 0.125.
std::string formatPercent(double share);

/// The shortest text that reads back as the same double.
std::string formatExactly(double value);

/// The number that is the whole text, in C's notation whatever the locale; "inf" and "nan" too.
std::optional<double> parseDouble(std::string_view text);

/// "1 pair", "2 pairs".
std::string counted(std::int64_t count, const std::string& noun);

/// A user's text for use inside a message: quoted, on one line, and cut when long.
std::string inQuotes(std::string_view text, std::size_t maximumBytes = 60);

std::string joined(const std::vector<std::string>& parts, const std::string& separator);

/// `2 of 24 groups ("P7", "P9")`, with the first few names.
std::string someOf(const std::vector<std::string>& names, std::size_t total,
                   const std::string& noun);

/// A name that has come before gets " (2)", " (3)" and so on, so that all differ.
std::vector<std::string> withRepeatsNumbered(std::vector<std::string> names);

/// Breaks longer lines at spaces, and indents what follows.
std::string wrapped(std::string_view text, std::size_t width);

/// Changes ASCII letters only, so that the locale plays no part.
std::string lowerCase(std::string_view text);

/// Without spaces, tabs and no-break spaces at either end.
std::string_view trimmed(std::string_view text);

bool startsWith(std::string_view text, std::string_view prefix);
bool endsWith(std::string_view text, std::string_view suffix);

} // namespace transformfit
