#pragma once

#include "io/formats/LandmarkFormats.h"

#if __has_include(<vtk_pugixml.h>)
#include <vtk_pugixml.h>
#else
#include <pugixml.hpp>
#endif

namespace transformfit {

/// A document that `program` wrote. The text must outlive it.
class XmlFile {
public:
  /// Throws `Error` unless it is valid and has this root.
  XmlFile(std::string_view text, const char* root, const std::string& program);

  pugi::xml_node root() const { return m_root; }

  /// Quick for nodes in the order of the text.
  std::size_t lineOf(const pugi::xml_node& node);

private:
  std::string_view m_text;
  pugi::xml_document m_document;
  pugi::xml_node m_root;
  std::size_t m_offset = 0;
  std::size_t m_line = 1; ///< at that offset
};

/// Whether this is the start of XML with such an element.
bool hasXmlElement(std::string_view start, const std::string& name);

} // namespace transformfit
