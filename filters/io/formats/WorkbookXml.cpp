#include "io/formats/WorkbookXml.h"

#include "core/base/Text.h"
#include "io/text/Lines.h"

#include <charconv>
#include <unicode/unistr.h>

namespace transformfit {
namespace {

/// A character that XML cannot hold is written as _x000D_.
std::string unescaped(std::string_view text) {
  constexpr std::size_t escapeSize = 7;
  std::string plain;
  while (!text.empty()) {
    std::uint16_t code = 0;
    const bool isEscape = text.size() >= escapeSize && startsWith(text, "_x") && text[6] == '_' &&
                          std::from_chars(&text[2], &text[6], code, 16).ptr == &text[6];
    if (isEscape) {
      icu::UnicodeString(static_cast<char16_t>(code == 0 ? ' ' : code)).toUTF8String(plain);
    } else {
      plain += text[0];
    }
    text.remove_prefix(isEscape ? escapeSize : 1);
  }
  return plain;
}

} // namespace

Error damagedWorkbook() {
  return Error("the XML in this workbook is damaged. Save it again from its program.");
}

std::string_view localName(std::string_view name) {
  return name.substr(name.find(':') + 1);
}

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
  text = unescaped(text);
  // A label stays on one line.
  text.erase(
      std::unique(text.begin(), text.end(), [](char a, char b) { return a == '\r' && b == '\n'; }),
      text.end());
  std::replace_if(
      text.begin(), text.end(), [](char c) { return c == '\r' || c == '\n'; }, ' ');
  return text;
}

} // namespace transformfit
