#pragma once

#include "io/text/Lines.h"

namespace transformfit {

struct Token {
  std::string_view text; ///< without its quotes
  std::size_t line = 0;
  bool isQuoted = false;

  bool is(std::string_view word) const { return !isQuoted && text == word; }
};

/// The words of an MNI file after its first line: "=" and ";" stand alone, double quotes keep a
/// label together, and % or # starts a comment.
std::vector<Token> mniTokens(std::string_view text);

} // namespace transformfit
