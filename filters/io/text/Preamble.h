#pragma once

#include "io/text/Records.h"

namespace transformfit {

/// How many records, apart from comments, may stand before the first point.
constexpr std::size_t preambleLimit = 1000;

/// What the start of a table says about the rest.
struct Preamble {
  char delimiter = ',';
  std::vector<std::string> names; ///< empty without a header
  std::size_t width = 0;
  std::size_t firstDataLine = 0;
};

/// Finds the delimiter, and tells title, header and data rows apart. `wantedNames` are columns that
/// the user has named. Throws `Error` if there are no rows of numbers.
Preamble readPreamble(TableSource source, const std::vector<std::string>& wantedNames);

} // namespace transformfit
