#pragma once

#include "io/formats/Landmarks.h"
#include "io/text/Records.h"

namespace transformfit {

// Each parser takes decoded text, and each test the start of it. LandmarkFile.cpp has their table.

/// In the format that its first rows show, and split as the options ask.
Landmarks parseSheet(const Sheet& sheet, const LandmarkOptions& options);

Landmarks parseTable(TableSource source, const LandmarkOptions& options, bool isXyz);

// A binary Amira file and a workbook are not decoded.
bool isAmira(std::string_view start);
bool isBinaryAmira(std::string_view start);
Landmarks parseAmira(std::string_view text, const LandmarkOptions& options);

bool isZip(std::string_view bytes);
Landmarks parseWorkbook(std::string_view bytes, const LandmarkOptions& options);

bool isBigWarp(TableSource start);
Landmarks parseBigWarp(TableSource source, const LandmarkOptions& options);

bool isBracedPts(std::string_view start);
Landmarks parseBracedPts(std::string_view text, const LandmarkOptions& options);

bool isElastixInput(std::string_view start);
Landmarks parseElastixInput(std::string_view text, const LandmarkOptions& options);

bool isElastixOutput(std::string_view start);
Landmarks parseElastixOutput(std::string_view text, const LandmarkOptions& options);

bool isFijiPoints(std::string_view start);
Landmarks parseFijiPoints(std::string_view text, const LandmarkOptions& options);

bool isGroundControl(std::string_view start);
Landmarks parseGroundControl(std::string_view text, const LandmarkOptions& options);

bool isLandmarkEditorPts(std::string_view start);
Landmarks parseLandmarkEditorPts(std::string_view text, const LandmarkOptions& options);

bool isMitkPoints(std::string_view start);
Landmarks parseMitkPoints(std::string_view text, const LandmarkOptions& options);

bool isMniTags(std::string_view start);
Landmarks parseMniTags(std::string_view text, const LandmarkOptions& options);

bool isMorphologika(std::string_view start);
Landmarks parseMorphologika(std::string_view text, const LandmarkOptions& options);

bool isNts(std::string_view start);
Landmarks parseNts(std::string_view text, const LandmarkOptions& options);

bool isPickedPoints(std::string_view start);
Landmarks parsePickedPoints(std::string_view text, const LandmarkOptions& options);

Landmarks parseQgisPoints(std::string_view text, const LandmarkOptions& options);

bool isSlicerFcsv(std::string_view start);
Landmarks parseSlicerFcsv(std::string_view text, const LandmarkOptions& options);

Landmarks parseSlicerJson(std::string_view text, const LandmarkOptions& options);

bool isSlicerTable(TableSource start);
Landmarks parseSlicerTable(TableSource source, const LandmarkOptions& options);

bool isTps(std::string_view start);
Landmarks parseTps(std::string_view text, const LandmarkOptions& options);

bool isTrc(std::string_view start);
Landmarks parseTrc(std::string_view text, const LandmarkOptions& options);

} // namespace transformfit
