// Points that were picked in MeshLab or in Fiji.

#include "core/base/Text.h"
#include "io/formats/Xml.h"
#include "io/text/Lines.h"

namespace transformfit {
namespace {

/// A list of elements with the attributes name, x, y and z.
struct XmlPointList {
  const char* root;
  const char* element;
  const char* flag;     ///< the attribute that says whether a point is placed
  const char* unplaced; ///< its value if not
  const char* program;
};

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

} // namespace

bool isPickedPoints(std::string_view start) {
  return hasXmlElement(start, "PickedPoints");
}

Landmarks parsePickedPoints(std::string_view text, const LandmarkOptions& /*options*/) {
  return parseXmlPoints(text, {"PickedPoints", "point", "active", "0", "MeshLab"});
}

bool isFijiPoints(std::string_view start) {
  return startsWith(firstLines(start, 1)[0], "<") &&
         start.find("namedpointset") != std::string_view::npos;
}

Landmarks parseFijiPoints(std::string_view text, const LandmarkOptions& /*options*/) {
  return parseXmlPoints(text, {"namedpointset", "pointworld", "set", "false", "Fiji"});
}

} // namespace transformfit
