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

Landmarks parseXmlPoints(std::string_view text, const XmlPointList& list) {
  XmlFile file(text, list.root, list.program);
  Landmarks landmarks;
  for (const pugi::xml_node& element : file.root().children(list.element)) {
    const std::size_t line = file.lineOf(element);
    Vector3 point = Vector3::Constant(notANumber);
    for (int axis = 0; axis < 3 && trimmed(element.attribute(list.flag).value()) != list.unplaced;
         ++axis) {
      const std::string name(1, static_cast<char>('x' + axis));
      const pugi::xml_attribute attribute = element.attribute(name.c_str());
      if (!attribute) {
        throw errorAt(line, "the point has no " + name + ". Add it, or set " + list.flag + " to " +
                                list.unplaced + ".");
      }
      const std::string_view value = trimmed(attribute.value());
      point[axis] = isMissing(value) ? notANumber : requireNumber(value, line);
    }
    landmarks.add(point, line);
    landmarks.labels.emplace_back(element.attribute("name").value());
  }
  landmarks.description = std::string("picked in ") + list.program;
  return landmarks;
}

} // namespace transformfit
