#include "io/text/Tokens.h"

#include <algorithm>

namespace transformfit {

std::vector<Token> mniTokens(std::string_view text) {
  std::vector<Token> tokens;
  Lines lines(text);
  lines.nextFilled();
  while (lines.nextFilled()) {
    for (std::string_view rest = lines.text(); !rest.empty() && rest[0] != '%' && rest[0] != '#';) {
      const bool isQuoted = rest[0] == '"';
      const std::size_t end =
          isQuoted ? rest.find('"', 1) : std::max<std::size_t>(1, rest.find_first_of(" \t=;\""));
      if (isQuoted && end == std::string_view::npos) {
        throw errorAt(lines.number(), "a quotation mark is not closed. Correct the label.");
      }
      tokens.push_back(
          {isQuoted ? rest.substr(1, end - 1) : rest.substr(0, end), lines.number(), isQuoted});
      rest = trimmed(rest.substr(std::min(rest.size(), isQuoted ? end + 1 : end)));
    }
  }
  return tokens;
}

} // namespace transformfit
