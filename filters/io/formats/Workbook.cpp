#include "core/base/Text.h"
#include "io/Zip.h"
#include "io/formats/Xml.h"
#include "io/text/Decode.h"
#include "io/text/Records.h"
#include "io/text/SpreadsheetText.h"

#include <functional>

// An .xlsx sheet becomes the CSV that its program would export, so every rule for tables holds.
namespace transformfit {
namespace {

constexpr std::size_t mostSheetRows = std::size_t{1} << 20U; // Excel's own limit

Error damagedWorkbook() {
  return Error("the XML in this workbook is damaged. Save it again from its program.");
}

/// Programs differ in their namespace prefixes.
std::string_view localName(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

/// For elements that do not nest. One at a time, since a tree takes ten times the text's memory.
void forEachElement(std::string_view xml, std::string_view name,
                    const std::function<void(const pugi::xml_node&)>& visit) {
  pugi::xml_document document;
  for (std::size_t start = xml.find('<'); start != std::string_view::npos; start = xml.find('<')) {
    xml.remove_prefix(start);
    const std::string_view tag = xml.substr(1, xml.find_first_of(" \t\r\n/><", 1) - 1);
    std::size_t size = 1;
    if (localName(tag) == name) {
      const std::string_view near = xml.substr(0, 8 * lineLengthLimit);
      const std::size_t open = near.find('>');
      const bool isEmpty = open != std::string_view::npos && near[open - 1] == '/';
      size = near.find('>', isEmpty ? open : near.find("</" + std::string(tag) + ">")) + 1;
      if (size == 0 || !document.load_buffer(xml.data(), size,
                                             pugi::parse_default | pugi::parse_ws_pcdata_single,
                                             pugi::encoding_utf8)) {
        throw damagedWorkbook();
      }
      visit(document.first_child());
    }
    xml.remove_prefix(size);
  }
}

/// A value, a plain text, or runs of formatted text; but no formula and no phonetic hint.
std::string contentOf(const pugi::xml_node& cell) {
  std::string text;
  const auto addFrom = [&text](const pugi::xml_node& parent) {
    for (const pugi::xml_node& child : parent.children()) {
      if (localName(child.name()) == "t" || localName(child.name()) == "v") {
        text += child.child_value();
      }
    }
  };
  const pugi::xml_node inlined =
      cell.find_child([](const pugi::xml_node& child) { return localName(child.name()) == "is"; });
  const pugi::xml_node owner = inlined ? inlined : cell;
  addFrom(owner);
  for (const pugi::xml_node& child : owner.children()) {
    if (localName(child.name()) == "r") {
      addFrom(child);
    }
  }
  std::replace(text.begin(), text.end(), '\n', ' '); // A line stays the row of that number.
  std::replace(text.begin(), text.end(), '\r', ' ');
  return text;
}

struct Sheet {
  std::string name;
  std::string part;
};

struct WorkbookParts {
  std::vector<Sheet> sheets; ///< those that are not hidden
  std::string strings;
};

WorkbookParts findParts(Zip& zip) {
  WorkbookParts parts;
  std::map<std::string, std::string> worksheets;
  forEachElement(zip.unpack("xl/_rels/workbook.xml.rels"), "Relationship", [&](const auto& link) {
    const std::string target = link.attribute("Target").value();
    const std::string part = startsWith(target, "/") ? target.substr(1) : "xl/" + target;
    if (endsWith(link.attribute("Type").value(), "/worksheet")) {
      worksheets[link.attribute("Id").value()] = part;
    } else if (endsWith(link.attribute("Type").value(), "/sharedStrings")) {
      parts.strings = part;
    }
  });
  forEachElement(zip.unpack("xl/workbook.xml"), "sheet", [&](const pugi::xml_node& sheet) {
    const pugi::xml_attribute id =
        sheet.find_attribute([](const auto& other) { return localName(other.name()) == "id"; });
    const auto found = worksheets.find(id.value());
    if (found != worksheets.end() && !endsWith(sheet.attribute("state").value(), "idden")) {
      parts.sheets.push_back({sheet.attribute("name").value(), found->second});
      worksheets.erase(found);
    }
  });
  if (parts.sheets.empty()) {
    throw Error("the workbook shows no sheet with cells. Check that it is the right file.");
  }
  return parts;
}

/// The texts that cells refer to by number.
class SharedStrings {
public:
  explicit SharedStrings(std::string_view xml) {
    forEachElement(xml, "si", [this](const pugi::xml_node& item) {
      m_text += contentOf(item);
      m_ends.push_back(static_cast<std::uint32_t>(m_text.size()));
    });
  }

  std::string at(std::string_view number) const {
    const double index = parseDouble(number).value_or(-1);
    if (!(index >= 0 && index + 1 < static_cast<double>(m_ends.size()))) {
      throw damagedWorkbook();
    }
    const auto i = static_cast<std::size_t>(index);
    return m_text.substr(m_ends[i], m_ends[i + 1] - m_ends[i]);
  }

private:
  std::string m_text;
  std::vector<std::uint32_t> m_ends{0};
};

/// 27 for "AB3"; `next` for a cell that does not say.
std::size_t columnOfCell(std::string_view reference, std::size_t next) {
  std::size_t number = 0;
  for (const char letter : reference.substr(0, 4)) {
    number = letter >= 'A' && letter <= 'Z' ? 26 * number + (letter - 'A' + 1) : number;
  }
  return number > 0 ? number - 1 : next;
}

std::string sheetAsCsv(std::string_view xml, const SharedStrings& strings) {
  struct Row {
    std::string text;
    std::size_t lastColumn = 0;
  };
  std::vector<Row> rows;
  std::size_t rowNumber = 0;
  std::size_t first = columnLimit;
  std::size_t last = 0;
  std::size_t size = 0;
  forEachElement(xml, "row", [&](const pugi::xml_node& element) {
    const std::size_t before = rowNumber;
    rowNumber = element.attribute("r").as_uint(static_cast<unsigned>(before + 1));
    if (rowNumber <= before || rowNumber > mostSheetRows) {
      throw damagedWorkbook();
    }
    Row row;
    std::size_t next = 0;
    for (const pugi::xml_node& cell : element.children()) {
      const std::size_t column = columnOfCell(cell.attribute("r").value(), next);
      if (column < next) {
        throw damagedWorkbook();
      }
      next = column + 1;
      const std::string_view type = cell.attribute("t").value();
      std::string value = contentOf(cell);
      value = type == "s" && !value.empty() ? strings.at(value) : value;
      if (!value.empty()) {
        row.text.append(column - row.lastColumn, ',');
        row.text += type.empty() || type == "n" ? value : quotedCell(value);
        row.lastColumn = column;
        first = std::min(first, column);
        last = std::max(last, column);
      }
      if (size + row.text.size() + (value.empty() ? 0 : rowNumber * last) > unpackedLimit) {
        throw Error("the sheet is over the limit of 256 MiB as text. Export it as CSV.");
      }
    }
    if (!row.text.empty()) {
      size += row.text.size();
      rows.resize(rowNumber);
      rows.back() = std::move(row);
    }
  });
  std::string text;
  for (Row& row : rows) {
    text.append(row.text.append(last - row.lastColumn, ','), first).push_back('\n');
  }
  return text;
}

} // namespace

bool isZip(std::string_view bytes) {
  return startsWith(bytes, "PK\x03\x04");
}

Landmarks parseWorkbook(std::string_view bytes, const LandmarkOptions& options) {
  Zip zip(bytes);
  if (!zip.has("xl/workbook.xml")) {
    const bool isSheet = zip.has("xl/workbook.bin") || zip.has("content.xml");
    throw Error(isSheet ? "this seems to be an OpenDocument or .xlsb file. Save its table as .xlsx "
                          "or CSV."
                        : "this seems to be a ZIP archive, and is no .xlsx workbook. Unpack it, or "
                          "export its points as CSV.");
  }
  const WorkbookParts parts = findParts(zip);
  const SharedStrings strings(zip.has(parts.strings) ? zip.unpack(parts.strings) : "");
  return chosenSpecimens(options, parts.sheets.size(), [&](std::size_t specimen) {
    const Sheet& sheet = parts.sheets[specimen];
    const std::string name = "sheet " + inQuotes(sheet.name);
    const std::string others =
        parts.sheets.size() > 1
            ? " (Specimen picks one of " + std::to_string(parts.sheets.size()) + ")"
            : "";
    const std::string text = sheetAsCsv(zip.unpack(sheet.part), strings);
    try {
      Landmarks landmarks = parseLandmarkText(decodeText(text), "", options);
      landmarks.name = sheet.name;
      landmarks.description += " in " + name + others;
      return landmarks;
    } catch (const Error& error) {
      throw Error(name + others + ", " + error.what());
    }
  });
}

} // namespace transformfit
