#pragma once

#include "io/formats/Landmarks.h"

namespace transformfit {

// Each parser takes decoded text, and each test the start of it. LandmarkFile.cpp has their table.

Landmarks parseDelimitedText(std::string_view text, const LandmarkOptions& options, bool isXyz);

bool isBigWarp(std::string_view start);
Landmarks parseBigWarp(std::string_view text, const LandmarkOptions& options);

bool isBracedPts(std::string_view start);
Landmarks parseBracedPts(std::string_view text, const LandmarkOptions& options);

bool isElastixInput(std::string_view start);
Landmarks parseElastixInput(std::string_view text, const LandmarkOptions& options);

bool isElastixOutput(std::string_view start);
Landmarks parseElastixOutput(std::string_view text, const LandmarkOptions& options);

bool isFijiPoints(std::string_view start);
Landmarks parseFijiPoints(std::string_view text, const LandmarkOptions& options);

bool isLandmarkEditorPts(std::string_view start);
Landmarks parseLandmarkEditorPts(std::string_view text, const LandmarkOptions& options);

bool isMniTags(std::string_view start);
Landmarks parseMniTags(std::string_view text, const LandmarkOptions& options);

Landmarks parseNts(std::string_view text, const LandmarkOptions& options);

Landmarks parsePickedPoints(std::string_view text, const LandmarkOptions& options);

Landmarks parseQgisPoints(std::string_view text, const LandmarkOptions& options);

bool isSlicerFcsv(std::string_view start);
Landmarks parseSlicerFcsv(std::string_view text, const LandmarkOptions& options);

Landmarks parseSlicerJson(std::string_view text, const LandmarkOptions& options);

bool isSlicerTable(std::string_view start);
Landmarks parseSlicerTable(std::string_view text, const LandmarkOptions& options);

Landmarks parseTps(std::string_view text, const LandmarkOptions& options);

} // namespace transformfit
