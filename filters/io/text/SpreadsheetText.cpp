#include "io/text/SpreadsheetText.h"

#include "core/base/Text.h"
#include "io/text/ColumnNames.h"

#include <algorithm>

namespace transformfit {
namespace {

/// It looks past apostrophes, so that a label which seems guarded already comes back too.
bool needsGuard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  return text.find_first_of("=+-@ \t") == 0 || isTotalName(text);
}

} // namespace

std::string quotedCell(const std::string& text) {
  std::string cell = "\"";
  for (const char character : text) {
    cell.append(character == '"' ? 2 : 1, character);
  }
  return cell + '"';
}

std::string withGuard(const std::string& label) {
  return needsGuard(label) ? "'" + label : label;
}

std::string withoutFormula(const std::string& text) {
  const bool isPlainNumber = startsWith(text, "-") && parseDouble(text) && text.back() <= '9';
  return isTotalName(text) || isPlainNumber ? text : withGuard(text);
}

std::string withoutGuard(const std::string& cell) {
  return startsWith(cell, "'") && needsGuard(cell) ? cell.substr(1) : cell;
}

} // namespace transformfit
