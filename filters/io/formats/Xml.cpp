#include "io/formats/Xml.h"

#include "io/text/Lines.h"

#if __has_include(<vtk_pugixml.h>)
#include <vtk_pugixml.h>
#else
#include <pugixml.hpp>
#endif

namespace transformfit {

Landmarks parseXmlPoints(std::string_view text, const XmlPointList& list) {
  // pugixml expands no entities and does not recurse, so nesting needs no limit.
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    throw errorAt(lineAt(text, result.offset), std::string("this is not valid XML (") +
                                                   result.description() + "). Save it again from " +
                                                   list.program + ".");
  }
  const pugi::xml_node root = document.child(list.root);
  if (!root) {
    throw errorAt(1, std::string("there is no ") + list.root +
                         " element. Check that these are points from " + list.program + ".");
  }

  Landmarks landmarks;
  std::size_t line = 1;
  std::size_t counted = 0;
  for (const pugi::xml_node& element : root.children(list.element)) {
    const auto offset = static_cast<std::size_t>(element.offset_debug());
    line += lineAt(text.substr(counted), offset - counted) - 1;
    counted = offset;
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
