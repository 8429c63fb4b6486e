#include "io/formats/Xml.h"

namespace transformfit {

Landmarks parsePickedPoints(std::string_view text, const LandmarkOptions& /*options*/) {
  return parseXmlPoints(text, {"PickedPoints", "point", "active", "0", "MeshLab"});
}

} // namespace transformfit
