#pragma once

#include "io/formats/LandmarkFormats.h"

namespace transformfit {

/// A list of elements with the attributes name, x, y and z.
struct XmlPointList {
  const char* root;
  const char* element;
  const char* flag;     ///< the attribute that says whether a point is placed
  const char* unplaced; ///< its value if not
  const char* program;
};

Landmarks parseXmlPoints(std::string_view text, const XmlPointList& list);

} // namespace transformfit
