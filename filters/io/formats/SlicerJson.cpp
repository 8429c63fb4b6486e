#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Lines.h"

#if __has_include(<vtk_nlohmannjson.h>)
#include <vtk_nlohmannjson.h>
#include VTK_NLOHMANN_JSON(json.hpp)
#else
#include <map>
#include <nlohmann/json.hpp>
#endif

namespace transformfit {
namespace {

using Json = nlohmann::json;

constexpr int nestingLimit = 64;

/// Checks the limits, and notes the line of each control point, which the parser does not keep.
class Outline {
public:
  explicit Outline(std::string_view text) {
    int depth = 0;
    std::size_t line = 1;
    std::string_view lastString;
    bool isInPoints = false;
    // A value takes about 100 bytes once it is parsed. Slicer's files are far less dense than this.
    std::size_t valuesLeft = 1000000 + text.size() / 16;
    for (std::size_t i = 0; i < text.size(); ++i) {
      if ((text[i] == ',' || text[i] == '{' || text[i] == '[') && --valuesLeft == 0) {
        throw errorAt(line, "the JSON has more values than the limit for its size. Check that this "
                            "is a Slicer markups file, or export its points as CSV.");
      }
      if (text[i] == '"') {
        const std::size_t start = ++i;
        for (; i < text.size() && text[i] != '"'; i += text[i] == '\\' ? 2 : 1) {
        }
        lastString = text.substr(start, i - start);
      } else if (text[i] == '{' || text[i] == '[') {
        if (++depth > nestingLimit) {
          throw errorAt(line, "the JSON is nested deeper than the limit of 64 levels. Check that "
                              "this is a Slicer markups file.");
        }
        // The file, "markups", a markup, "controlPoints", a point.
        if (depth == 3) {
          m_lines.push_back({line});
        }
        isInPoints = depth == 4 ? lastString == "controlPoints" : isInPoints;
        if (depth == 5 && isInPoints) {
          m_lines.back().push_back(line);
        }
      } else {
        depth -= text[i] == '}' || text[i] == ']' ? 1 : 0;
        line += text[i] == '\n' ? 1 : 0;
      }
    }
  }

  /// Item 0 is the markup itself, and its points follow.
  std::size_t lineOf(std::size_t markup, std::size_t item) const {
    return markup < m_lines.size() ? m_lines[markup][std::min(item, m_lines[markup].size() - 1)]
                                   : 1;
  }

private:
  std::vector<std::vector<std::size_t>> m_lines;
};

/// Slicer writes NaN and Infinity, which JSON does not have.
std::string withNullForNonFinite(std::string_view text) {
  std::string result;
  bool isInString = false;
  for (std::size_t i = 0; i < text.size();) {
    std::size_t length = isInString && text[i] == '\\' ? 2 : 1;
    std::string_view piece = text.substr(i, length);
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (!isInString && text[i] == word[0] && text.substr(i, word.size()) == word) {
        length = word.size();
        piece = "null";
      }
    }
    isInString = isInString != (text[i] == '"');
    result += piece;
    i += length;
  }
  return result;
}

Json parse(std::string_view text) {
  try {
    return Json::parse(text);
  } catch (const Json::parse_error& error) {
    throw errorAt(lineAt(text, error.byte - 1), "this is not valid JSON, or the file is cut off. "
                                                "Save it again from 3D Slicer.");
  } catch (const Json::out_of_range& error) {
    const std::vector<std::string_view> parts = splitWords(error.what(), "'");
    throw errorAt(lineAt(text, text.find(parts.back())), "a number is too large. Correct it.");
  }
}

const Json& member(const Json& object, const char* key) {
  static const Json absent;
  const auto found = object.find(key);
  return found == object.end() ? absent : *found;
}

std::string textOf(const Json& value, const char* fallback = "") {
  return value.is_null() ? fallback : (value.is_string() ? value.get<std::string>() : value.dump());
}

Vector3 positionOf(const Json& point, std::size_t line) {
  const Json& position = member(point, "position");
  const bool isPlaced = textOf(member(point, "positionStatus"), "defined") == "defined";
  if (point.is_object() && (!isPlaced || position.is_null() || position == Json(""))) {
    return Vector3::Constant(notANumber);
  }
  const auto isNumeric = [](const Json& value) { return value.is_number() || value.is_null(); };
  if (!position.is_array() || position.size() != 3 ||
      !std::all_of(position.begin(), position.end(), isNumeric)) {
    throw errorAt(line, "the position of this control point is not three numbers. Correct it.");
  }
  const auto valueOf = [&](int axis) {
    return position[axis].is_null() ? notANumber : position[axis].get<double>();
  };
  return {valueOf(0), valueOf(1), valueOf(2)};
}

} // namespace

Landmarks parseSlicerJson(std::string_view text, const LandmarkOptions& options) {
  if (text.find("\"markups\"") == std::string_view::npos) {
    throw errorAt(1,
                  "this is no Slicer markups file, as it has no \"markups\" list, and other JSON "
                  "is not read. Export its points as CSV.");
  }
  const Outline outline(text);
  const Json document = parse(withNullForNonFinite(text));
  const Json& markups = member(document, "markups");
  if (!markups.is_array() || markups.empty()) {
    throw errorAt(1, "there is no \"markups\" list. Check that this is a Slicer markups file.");
  }
  return chosenSpecimens(options, markups.size(), [&](std::size_t specimen) {
    const Json& markup = markups[specimen];
    const Json& points = member(markup, "controlPoints");
    const std::string system = textOf(member(markup, "coordinateSystem"), "LPS");
    if (!points.is_array() || (system != "LPS" && system != "RAS")) {
      throw errorAt(
          outline.lineOf(specimen, 0),
          points.is_array()
              ? "the coordinateSystem " + inQuotes(system) + " is unknown. Use LPS or RAS."
              : "the markup has no \"controlPoints\" list. Place its points, and save it.");
    }

    Landmarks landmarks;
    std::vector<std::string> ids;
    std::vector<std::string> descriptions;
    for (const Json& point : points) {
      const std::size_t line = outline.lineOf(specimen, ids.size() + 1);
      landmarks.add(positionOf(point, line), line);
      landmarks.labels.push_back(textOf(member(point, "label")));
      ids.push_back(textOf(member(point, "id")));
      descriptions.push_back(textOf(member(point, "description")));
    }
    landmarks.name = textOf(member(markup, "name"));
    landmarks.attributes = {{"id", std::move(ids)}, {"description", std::move(descriptions)}};
    landmarks.description = "of Slicer markup " + std::to_string(specimen) + " (the file has " +
                            std::to_string(markups.size()) + ")";
    // It is a code, or a code with its scheme and meaning.
    const Json& unit = member(markup, "coordinateUnits");
    landmarks.unit = textOf(unit.is_array() && !unit.empty() ? unit[0] : unit, "mm");
    landmarks.convert(system == "RAS" ? CoordinateSystem::RAS : CoordinateSystem::LPS,
                      options.coordinateSystem);
    return landmarks;
  });
}

std::string formatSlicerJson(const Landmarks& landmarks, CoordinateSystem system) {
  // Slicer refuses any unit but that of its scene, which is the millimetre.
  const std::map<std::string, double> millimetres{{"nm", 1e-6}, {"um", 1e-3}, {"mm", 1},
                                                  {"cm", 10},   {"dm", 100},  {"m", 1e3},
                                                  {"km", 1e6},  {"in", 25.4}, {"ft", 304.8}};
  const auto length = millimetres.find(landmarks.unit);
  const double factor = length == millimetres.end() ? 1 : length->second;
  Json points = Json::array();
  for (std::size_t i = 0; i < landmarks.points.size(); ++i) {
    const Vector3 point = factor * landmarks.points[i];
    Json entry = Json::object();
    entry["id"] = std::to_string(i + 1);
    entry["label"] = landmarks.labels[i];
    entry["positionStatus"] = point.allFinite() ? "defined" : "undefined";
    if (point.allFinite()) {
      entry["position"] = {point.x(), point.y(), point.z()};
    }
    points.push_back(std::move(entry));
  }
  Json markup = Json::object();
  markup["type"] = "Fiducial";
  markup["coordinateSystem"] = system == CoordinateSystem::LPS ? "LPS" : "RAS";
  if (length != millimetres.end()) {
    markup["coordinateUnits"] = "mm";
  }
  markup["controlPoints"] = std::move(points);
  Json document = Json::object();
  document["@schema"] = "https://raw.githubusercontent.com/slicer/slicer/master/Modules/Loadable/"
                        "Markups/Resources/Schema/markups-schema-v1.0.3.json#";
  document["markups"].push_back(std::move(markup));
  return document.dump(2, ' ', false, Json::error_handler_t::replace) + "\n";
}

} // namespace transformfit
