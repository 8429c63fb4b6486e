#include "io/formats/Xml.h"

namespace transformfit {

bool isPickedPoints(std::string_view start) {
  return hasXmlElement(start, "PickedPoints");
}

Landmarks parsePickedPoints(std::string_view text, const LandmarkOptions& /*options*/) {
  return parseXmlPoints(text, {"PickedPoints", "point", "active", "0", "MeshLab"});
}

} // namespace transformfit
