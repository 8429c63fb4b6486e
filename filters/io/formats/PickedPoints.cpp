#include "io/formats/Landmarks.h"
#include "io/text/Lines.h"

#if __has_include(<vtk_pugixml.h>)
#include <vtk_pugixml.h>
#else
#include <pugixml.hpp>
#endif

namespace transformfit {

Landmarks parsePickedPoints(std::string_view text) {
  // pugixml expands no entities and does not recurse, so nesting needs no limit.
  pugi::xml_document document;
  const pugi::xml_parse_result result =
      document.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
  if (!result) {
    throw errorAt(lineAt(text, result.offset), std::string("this is not valid XML (") +
                                                   result.description() +
                                                   "). Save it again from MeshLab.");
  }
  const pugi::xml_node root = document.child("PickedPoints");
  if (!root) {
    throw errorAt(1, "there is no PickedPoints element. Check that this is a MeshLab .pp file.");
  }

  Landmarks landmarks;
  std::size_t line = 1;
  std::size_t counted = 0;
  for (const pugi::xml_node& element : root.children("point")) {
    const auto offset = static_cast<std::size_t>(element.offset_debug());
    line += lineAt(text.substr(counted), offset - counted) - 1;
    counted = offset;
    Vector3 point = Vector3::Constant(notANumber);
    for (int axis = 0; axis < 3 && trimmed(element.attribute("active").value()) != "0"; ++axis) {
      const std::string name(1, static_cast<char>('x' + axis));
      const pugi::xml_attribute attribute = element.attribute(name.c_str());
      if (!attribute) {
        throw errorAt(line, "the point has no " + name + ". Add it, or set active to 0.");
      }
      const std::string_view value = trimmed(attribute.value());
      point[axis] = isMissing(value) ? notANumber : requireNumber(value, line);
    }
    landmarks.add(point, line);
    landmarks.labels.emplace_back(element.attribute("name").value());
  }
  landmarks.warnAboutMissing();
  landmarks.description = "picked in MeshLab";
  return landmarks;
}

} // namespace transformfit
