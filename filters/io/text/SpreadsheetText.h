#pragma once

#include <string>

namespace transformfit {

/// In double quotes, with those inside doubled.
std::string quotedCell(const std::string& text);

/// With an apostrophe before a label that a spreadsheet would compute, or that we would take for a
/// row of totals.
std::string withGuard(const std::string& label);
std::string withoutGuard(const std::string& cell);

/// Guards only text that a spreadsheet would compute.
std::string withoutFormula(const std::string& text);

} // namespace transformfit
