#include "io/formats/LandmarkFile.h"

#include "core/base/Text.h"
#include "io/FileKinds.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Decode.h"
#include "io/text/Lines.h"

#include <array>

namespace transformfit {
namespace {

struct Format {
  bool (*recognises)(std::string_view start); ///< null if only the name tells
  const char* extension;                      ///< null if other formats share it
  Landmarks (*parse)(std::string_view text, const LandmarkOptions& options);
};

constexpr std::array<Format, 19> formats{{
    {isAmira, nullptr, parseAmira},
    {isBigWarp, nullptr, parseBigWarp},
    {isBracedPts, nullptr, parseBracedPts},
    {isElastixInput, nullptr, parseElastixInput},
    {isElastixOutput, nullptr, parseElastixOutput},
    {isFijiPoints, nullptr, parseFijiPoints},
    {isGroundControl, nullptr, parseGroundControl},
    {isLandmarkEditorPts, nullptr, parseLandmarkEditorPts},
    {isMitkPoints, ".mps", parseMitkPoints},
    {isMniTags, ".tag", parseMniTags},
    {isMorphologika, nullptr, parseMorphologika},
    {isNts, ".nts", parseNts},
    {nullptr, ".dta", parseNts},
    {isPickedPoints, ".pp", parsePickedPoints},
    {nullptr, ".points", parseQgisPoints},
    {isSlicerFcsv, ".fcsv", parseSlicerFcsv},
    {nullptr, ".json", parseSlicerJson},
    {isSlicerTable, nullptr, parseSlicerTable},
    {isTps, ".tps", parseTps},
}};

const Format* formatOfContent(std::string_view text) {
  for (const Format& format : formats) {
    if (format.recognises && format.recognises(text.substr(0, 4096))) {
      return &format;
    }
  }
  return nullptr;
}

bool isPointListXyz(std::string start) {
  try {
    std::string text = decodeText(std::move(start), false);
    text.resize(std::min(text.size(), text.rfind('\n'))); // The last line may be cut off.
    parseDelimitedText(text, {}, true);
    // A molecule has its number of atoms, a title, and then an element before each position.
    Lines lines(text);
    const bool hasCount = lines.nextFilled() && isNumber(lines.text()) && lines.next();
    return !(hasCount && lines.nextFilled() && !isNumber(splitWords(lines.text(), " \t,;").at(0)));
  } catch (const std::exception&) {
    return false;
  }
}

void finishSpecimen(Landmarks& landmarks, const LandmarkOptions& options) {
  landmarks.settleMissing(options.keepsKnownCoordinates);
  // LPS is the default, so only RAS is surely the user's word on a file that names no system.
  if (!landmarks.anatomicalSystem && options.coordinateSystem == CoordinateSystem::RAS) {
    landmarks.anatomicalSystem = CoordinateSystem::RAS;
  }
  const auto isBlank = [](const std::string& label) { return label.empty(); };
  if (std::all_of(landmarks.labels.begin(), landmarks.labels.end(), isBlank)) {
    landmarks.labels.clear();
  }
}

} // namespace

bool mayHoldLandmarks(std::string start, std::string_view fileName) {
  const std::string name = lowerCase(fileName);
  if (endsWith(name, ".pts")) {
    return formatOfContent(decodeText(std::move(start), false)) != nullptr;
  }
  if (endsWith(name, ".am")) {
    return start.find("Markers") != std::string::npos;
  }
  return endsWith(name, ".xyz") ? isPointListXyz(std::move(start)) : !endsWith(name, ".xfm.txt");
}

Landmarks parseLandmarkText(std::string_view text, std::string_view fileName,
                            const LandmarkOptions& options) {
  const std::string name = lowerCase(fileName);
  const Format* format = formatOfContent(text);
  for (const Format& other : formats) {
    format = !format && other.extension && endsWith(name, other.extension) ? &other : format;
  }
  Landmarks landmarks;
  try {
    landmarks = format ? format->parse(text, options)
                       : parseDelimitedText(text, options, endsWith(name, ".xyz"));
  } catch (const Error&) {
    if (!format) {
      refuseOtherText(text, Content::Landmarks);
    }
    throw;
  }
  if (landmarks.points.empty() && landmarks.further.empty()) {
    throw errorAt(lineAt(text, text.size() - 1), "the file ends without a point. Check that it is "
                                                 "the right file, and that it was saved whole.");
  }
  return landmarks;
}

Landmarks parseLandmarks(std::string bytes, std::string_view fileName,
                         const LandmarkOptions& options) {
  refuseOtherKind(bytes, Content::Landmarks);
  Warnings ofDecoding;
  Landmarks landmarks;
  if (isZip(bytes)) {
    landmarks = parseWorkbook(bytes, options);
  } else {
    const bool isBinary = isBinaryAmira(std::string_view(bytes).substr(0, 100));
    landmarks = parseLandmarkText(
        isBinary ? std::move(bytes) : decodeText(std::move(bytes), options.encoding, ofDecoding),
        fileName, options);
  }
  finishSpecimen(landmarks, options);
  for (Landmarks& specimen : landmarks.further) {
    finishSpecimen(specimen, options);
  }
  append(landmarks.warnings, ofDecoding);
  return landmarks;
}

} // namespace transformfit
