#include "io/formats/WorkbookCells.h"

#include "core/base/Text.h"
#include "io/Zip.h"
#include "io/formats/WorkbookXml.h"
#include "io/text/Lines.h"
#include "io/text/NumberText.h"

#include <boost/date_time/gregorian/conversion.hpp>

#include <array>
#include <cmath>
#include <ctime>
#include <map>

namespace transformfit {
namespace {

constexpr std::size_t mostSheetRows = std::size_t{1} << 20U; // Excel's own limit

/// 27 for "AB3"; `next` for a cell that does not say.
std::size_t columnOfCell(std::string_view reference, std::size_t next) {
  std::size_t number = 0;
  for (const char letter : reference.substr(0, 4)) {
    number = letter >= 'A' && letter <= 'Z' ? 26 * number + (letter - 'A' + 1) : number;
  }
  return number > 0 ? number - 1 : next;
}

/// The built-in formats of dates and times, with those of East Asia (ECMA-376, 18.8.30).
bool isDateFormat(unsigned id) {
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 45 && id <= 47) ||
         (id >= 50 && id <= 58);
}

/// Whether a code such as "dd.mm" shows a part of a date. In 0.0" mm" the letters are literal.
bool isDateFormat(std::string_view code) {
  bool hasDatePart = false;
  for (std::size_t i = 0; i < code.size(); ++i) {
    if (code[i] == '"' || code[i] == '[') {
      i = std::min(code.find(code[i] == '"' ? '"' : ']', i + 1), code.size());
    } else if (code[i] == '\\' || code[i] == '_' || code[i] == '*') {
      ++i;
    } else if (!hasDatePart && (code[i] == '0' || code[i] == '#')) {
      return false;
    } else {
      hasDatePart = hasDatePart || std::string_view("dmyhsDMYHS").find(code[i]) != code.npos;
    }
  }
  return hasDatePart;
}

/// As ISO 8601 has it, from days since the end of 1899.
std::string formatDate(double days) {
  constexpr double lastDayOf9999 = 2958465;
  const std::int64_t seconds = std::llround((days > 0 ? std::min(days, lastDayOf9999) : 0) * 86400);
  // On Windows gmtime takes no time before 1970, and Boost's posix_time fails with recent Clang.
  std::tm parts = boost::gregorian::to_tm(boost::gregorian::date(1899, 12, 30) +
                                          boost::gregorian::days(seconds / 86400));
  parts.tm_hour = static_cast<int>(seconds / 3600 % 24);
  parts.tm_min = static_cast<int>(seconds / 60 % 60);
  parts.tm_sec = static_cast<int>(seconds % 60);
  const char* withTime = days < 1 ? "%H:%M:%S" : "%Y-%m-%d %H:%M:%S";
  std::array<char, 32> text{};
  return {text.data(), std::strftime(text.data(), text.size(),
                                     days == std::floor(days) ? "%Y-%m-%d" : withTime, &parts)};
}

/// A library that writes formulas cannot compute them, and stores nothing or 0 for each.
struct Formulas {
  std::string first;
  bool hasAnyValue = false;
  bool lacksValue = false;

  void note(const pugi::xml_node& cell, const std::string& value) {
    if (cell.find_child(
            [](const pugi::xml_node& child) { return localName(child.name()) == "f"; })) {
      first = first.empty() ? cell.attribute("r").as_string("a cell") : first;
      const bool isText = std::string_view(cell.attribute("t").value()) == "str";
      hasAnyValue = hasAnyValue || (!value.empty() && value != "0");
      lacksValue = lacksValue || (value.empty() && !isText);
    }
  }
};

} // namespace

WorkbookCells::WorkbookCells(std::string_view workbook, std::string_view strings,
                             std::string_view styles) {
  forEachElement(workbook, "workbookPr", [this](const pugi::xml_node& settings) {
    m_countsFrom1904 = m_countsFrom1904 || settings.attribute("date1904").as_bool();
  });
  forEachElement(workbook, "calcPr", [this](const pugi::xml_node& settings) {
    m_awaitsCalculation = settings.attribute("fullCalcOnLoad").as_bool();
  });
  forEachElement(strings, "si", [this](const pugi::xml_node& item) {
    m_strings += contentOf(item);
    m_stringEnds.push_back(m_strings.size());
  });
  std::map<unsigned, bool> ownFormats;
  forEachElement(styles, "numFmts", [&](const pugi::xml_node& list) {
    for (const pugi::xml_node& format : list.children()) {
      ownFormats[format.attribute("numFmtId").as_uint()] =
          isDateFormat(format.attribute("formatCode").value());
    }
  });
  forEachElement(styles, "cellXfs", [&](const pugi::xml_node& list) {
    for (const pugi::xml_node& style : list.children()) {
      const unsigned id = style.attribute("numFmtId").as_uint();
      m_isDateStyle.push_back(ownFormats.count(id) > 0 ? ownFormats.at(id) : isDateFormat(id));
    }
  });
}

std::string WorkbookCells::sharedString(std::string_view number) const {
  const auto index = asCount(parseDouble(number));
  if (!index || *index + 1 >= m_stringEnds.size()) {
    throw damagedWorkbook();
  }
  return m_strings.substr(m_stringEnds[*index], m_stringEnds[*index + 1] - m_stringEnds[*index]);
}

Sheet WorkbookCells::read(std::string_view xml) const {
  Sheet sheet(true);
  Formulas formulas;
  std::size_t line = 0;
  const auto add = [&](const pugi::xml_node& cell, std::size_t column, const std::string& value) {
    const std::string_view type = cell.attribute("t").value();
    const std::size_t style = cell.attribute("s").as_uint();
    if (type == "s") {
      sheet.add(line, column, sharedString(value), CellType::Text);
    } else if (type == "b") {
      sheet.add(line, column, value == "0" ? "FALSE" : "TRUE", CellType::Text);
    } else if (!type.empty() && type != "n") {
      sheet.add(line, column, value, type == "d" ? CellType::Date : CellType::Text);
    } else if (style < m_isDateStyle.size() && m_isDateStyle[style]) {
      constexpr double daysTo1904 = 1462;
      const double days = parseNumber(value, DecimalMark::Point).value_or(0);
      sheet.add(line, column, formatDate(days + (m_countsFrom1904 && days >= 1 ? daysTo1904 : 0)),
                CellType::Date);
    } else {
      sheet.add(line, column, value, CellType::Number);
    }
  };
  forEachElement(xml, "row", [&](const pugi::xml_node& row) {
    const std::size_t before = line;
    line = row.attribute("r").as_uint(static_cast<unsigned>(before + 1));
    if (line <= before || line > mostSheetRows) {
      throw damagedWorkbook();
    }
    std::size_t next = 0;
    for (const pugi::xml_node& cell : row.children()) {
      const std::size_t column = columnOfCell(cell.attribute("r").value(), next);
      if (column < next) {
        throw damagedWorkbook();
      }
      next = column + 1;
      const std::string value = contentOf(cell);
      formulas.note(cell, value);
      if (!value.empty()) {
        add(cell, column, value);
      }
      if (sheet.textSize() + sheet.lineCount() * sheet.width() > unpackedLimit) {
        throw Error("the sheet is over the limit of 256 MiB as text. Export it as CSV.");
      }
    }
  });
  if (!formulas.first.empty() && !formulas.hasAnyValue &&
      (m_awaitsCalculation || formulas.lacksValue)) {
    throw Error("the formulas, as in " + formulas.first +
                ", have not been computed. Open the workbook in a spreadsheet program, and save "
                "it once.");
  }
  return sheet;
}

} // namespace transformfit
