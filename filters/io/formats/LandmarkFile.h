#pragma once

#include "io/formats/Landmarks.h"

namespace transformfit {

/// Reads a file's bytes in the format that they or its name say. Throws `Error`, naming the line.
Landmarks parseLandmarks(std::string bytes, std::string_view fileName,
                         const LandmarkOptions& options);

/// Whether the start of a file is one for us. ParaView has readers of its own for molecules and
/// PLOT3D grids (.xyz), and for laser scans (.pts). Amira keeps all its data in .am.
bool mayHoldLandmarks(std::string start, std::string_view fileName);

/// Whether it is worth parsing the file for its time steps, by its first bytes and its name.
bool hasTimeSteps(std::string start, std::string_view fileName, const LandmarkOptions& options);

} // namespace transformfit
