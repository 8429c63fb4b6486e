#pragma once

#include "io/formats/Xml.h"

#include <functional>

// The XML that the parts of an .xlsx workbook share.
namespace transformfit {

Error damagedWorkbook();

/// Programs differ in their namespace prefixes.
std::string_view localName(std::string_view name);

/// For elements that do not nest. One at a time, since a tree takes ten times the text's memory.
void forEachElement(std::string_view xml, std::string_view name,
                    const std::function<void(const pugi::xml_node&)>& visit);

/// A value, a plain text, or runs of formatted text; but no formula and no phonetic hint.
std::string contentOf(const pugi::xml_node& cell);

} // namespace transformfit
