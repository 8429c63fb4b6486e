#include "io/formats/Xml.h"
#include "io/text/Lines.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

/// MITK stores points before this map, which is the identity unless the set was moved as a whole.
Eigen::Affine3d indexToWorld(XmlFile& file, const pugi::xml_node& geometry) {
  Eigen::Affine3d map = Eigen::Affine3d::Identity();
  const std::size_t line = file.lineOf(geometry);
  const auto take = [&](const char* element, const std::string& name, double& value) {
    if (const pugi::xml_attribute found = geometry.child(element).attribute(name.c_str())) {
      value = requireNumber(trimmed(found.value()), line);
    }
  };
  for (int row = 0; row < 3; ++row) {
    take("Offset", std::string(1, "xyz"[row]), map(row, 3));
    for (int column = 0; column < 3; ++column) {
      take("IndexToWorld", "m_" + std::to_string(row) + "_" + std::to_string(column),
           map(row, column));
    }
  }
  return map;
}

} // namespace

bool isMitkPoints(std::string_view start) {
  return hasXmlElement(start, "point_set_file");
}

Landmarks parseMitkPoints(std::string_view text, const LandmarkOptions& options) {
  XmlFile file(text, "point_set_file", "MITK");
  std::vector<pugi::xml_node> lists;
  for (const pugi::xml_node& set : file.root().children("point_set")) {
    for (const pugi::xml_node& step : set.children("time_series")) {
      lists.push_back(step);
    }
    if (!set.child("time_series")) {
      lists.push_back(set);
    }
  }
  if (lists.empty()) {
    return {};
  }
  return chosenSpecimens(options, lists.size(), [&](std::size_t specimen) {
    Landmarks landmarks;
    const pugi::xml_node list = lists[specimen];
    const Eigen::Affine3d map = indexToWorld(file, list.child("Geometry3D"));
    for (const pugi::xml_node& point : list.children("point")) {
      const std::size_t line = file.lineOf(point);
      std::vector<std::string_view> words;
      for (const char* axis : {"x", "y", "z"}) {
        words.push_back(trimmed(point.child_value(axis)));
      }
      landmarks.add(map * pointOf(words, line), line);
      landmarks.labels.emplace_back(trimmed(point.child_value("id")));
    }
    landmarks.description = "of MITK list " + std::to_string(specimen) + " (the file has " +
                            std::to_string(lists.size()) + ")";
    landmarks.unit = "mm";
    landmarks.convert(CoordinateSystem::LPS, options.coordinateSystem);
    return landmarks;
  });
}

} // namespace transformfit
