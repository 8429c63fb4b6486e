#pragma once

#include "io/text/Sheet.h"

namespace transformfit {

/// Reads the sheets of a workbook, with what they share.
class WorkbookCells {
public:
  /// Each is the XML of that part of the workbook, or empty if it has none.
  WorkbookCells(std::string_view workbook, std::string_view strings, std::string_view styles);

  /// Throws `Error` if the sheet is damaged or too large, or has formulas without their values.
  Sheet read(std::string_view xml) const;

private:
  std::string sharedString(std::string_view number) const;

  std::string m_strings;
  std::vector<std::size_t> m_stringEnds{0};
  std::vector<bool> m_isDateStyle;
  bool m_countsFrom1904 = false;
  bool m_awaitsCalculation = false;
};

} // namespace transformfit
