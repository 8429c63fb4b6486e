#include "core/base/Text.h"
#include "io/formats/Xml.h"
#include "io/text/Lines.h"

namespace transformfit {

bool isFijiPoints(std::string_view start) {
  return startsWith(firstLines(start, 1)[0], "<") &&
         start.find("namedpointset") != std::string_view::npos;
}

Landmarks parseFijiPoints(std::string_view text, const LandmarkOptions& /*options*/) {
  return parseXmlPoints(text, {"namedpointset", "pointworld", "set", "false", "Fiji"});
}

} // namespace transformfit
