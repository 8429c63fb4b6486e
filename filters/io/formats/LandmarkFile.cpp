#include "io/formats/LandmarkFile.h"

#include "core/base/Text.h"
#include "io/FileKinds.h"
#include "io/formats/LandmarkFormats.h"
#include "io/formats/Splitting.h"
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

template <bool (*Recognises)(TableSource)>
bool recognisesText(std::string_view start) {
  return Recognises(start);
}

template <Landmarks (*Parse)(TableSource, const LandmarkOptions&)>
Landmarks parseText(std::string_view text, const LandmarkOptions& options) {
  return Parse(text, options);
}

constexpr std::array<Format, 20> formats{{
    {isAmira, nullptr, parseAmira},
    {recognisesText<isBigWarp>, nullptr, parseText<parseBigWarp>},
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
    {recognisesText<isSlicerTable>, nullptr, parseText<parseSlicerTable>},
    {isTps, ".tps", parseTps},
    {isTrc, ".trc", parseTrc},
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
    parseTable(text, {}, true);
    // A molecule has its number of atoms, a title, and then an element before each position.
    Lines lines(text);
    const bool hasCount = lines.nextFilled() && isNumber(lines.text()) && lines.next();
    return !(hasCount && lines.nextFilled() && !isNumber(splitWords(lines.text(), " \t,;").at(0)));
  } catch (const std::exception&) {
    return false;
  }
}

void finishStep(Landmarks& landmarks, const LandmarkOptions& options) {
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

void finishSpecimens(Landmarks& first, const LandmarkOptions& options) {
  for (std::size_t i = 0; i <= first.further.size(); ++i) {
    Landmarks& specimen = i == 0 ? first : first.further[i - 1];
    finishStep(specimen, options);
    for (Landmarks& step : specimen.later) {
      finishStep(step, options);
    }
  }
}

Landmarks splitIfAny(Landmarks all, std::size_t lastLine, const LandmarkOptions& options) {
  if (all.points.empty() && all.further.empty()) {
    throw errorAt(lastLine, "the file ends without a point. Check that it is the right file, and "
                            "that it was saved whole.");
  }
  if (!options.timeColumn.empty() && all.timeOfPoint.empty()) {
    throw Error("TimeColumn is set, but this format has no columns. Leave it empty.");
  }
  return splitRows(std::move(all), options);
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
    landmarks =
        format ? format->parse(text, options) : parseTable(text, options, endsWith(name, ".xyz"));
  } catch (const Error&) {
    if (!format) {
      refuseOtherText(text, Content::Landmarks);
    }
    throw;
  }
  return splitIfAny(std::move(landmarks), lineAt(text, text.size() - 1), options);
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

bool hasTimeSteps(std::string start, std::string_view fileName, const LandmarkOptions& options) {
  return !options.timeColumn.empty() || endsWith(lowerCase(fileName), ".trc") ||
         (!isZip(start) && isTrc(decodeText(std::move(start), false)));
}

Landmarks parseSheet(const Sheet& sheet, const LandmarkOptions& options) {
  Landmarks all;
  if (isBigWarp(&sheet)) {
    all = parseBigWarp(&sheet, options);
  } else if (isSlicerTable(&sheet)) {
    all = parseSlicerTable(&sheet, options);
  } else {
    all = parseTable(&sheet, options, false);
  }
  return splitIfAny(std::move(all), sheet.lineCount(), options);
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
  finishSpecimens(landmarks, options);
  append(landmarks.warnings, ofDecoding);
  return landmarks;
}

} // namespace transformfit
