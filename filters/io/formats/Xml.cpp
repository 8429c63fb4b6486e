#include "io/formats/Xml.h"

#include "io/text/Lines.h"

namespace transformfit {

XmlFile::XmlFile(std::string_view text, const char* root, const std::string& program)
    : m_text(text) {
  // pugixml expands no entities and does not recurse, so nesting needs no limit.
  const pugi::xml_parse_result result =
      m_document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    throw errorAt(lineAt(text, result.offset), std::string("this is not valid XML (") +
                                                   result.description() + "). Save it again from " +
                                                   program + ".");
  }
  m_root = m_document.child(root);
  if (!m_root) {
    throw errorAt(1, std::string("there is no ") + root + " element. Check that this is from " +
                         program + ".");
  }
}

std::size_t XmlFile::lineOf(const pugi::xml_node& node) {
  const auto offset = static_cast<std::size_t>(std::max<std::ptrdiff_t>(0, node.offset_debug()));
  m_line = offset < m_offset ? lineAt(m_text, offset)
                             : m_line + lineAt(m_text.substr(m_offset), offset - m_offset) - 1;
  m_offset = offset;
  return m_line;
}

bool hasXmlElement(std::string_view start, const std::string& name) {
  return startsWith(firstLines(start, 1)[0], "<") &&
         start.find("<" + name) != std::string_view::npos;
}

} // namespace transformfit
