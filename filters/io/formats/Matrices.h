#pragma once

#include "io/formats/Landmarks.h"

namespace transformfit {

struct MatrixFile {
  Eigen::MatrixXd matrix; ///< 3x3 or 4x4, from the moving points to the fixed ones
  Warnings warnings;
};

/// Whether the name ends in .txt but not in .xfm.txt, so that it may as well be a table.
bool isGenericTxt(std::string_view fileName);

/// Reads a plain matrix or an ITK transform, for data in `system`. Throws `Error`, naming the line.
MatrixFile parseMatrix(std::string bytes, std::string_view fileName, CoordinateSystem system);

/// Rows of numbers that read back exactly.
std::string formatPlainMatrix(const Eigen::MatrixXd& matrix);

// An ITK file holds the map from fixed to moving points in LPS: the inverse of ours.
Eigen::MatrixXd parseItkTransform(std::string_view text, CoordinateSystem system);
std::string formatItkTransform(const Eigen::MatrixXd& matrix, CoordinateSystem system);

} // namespace transformfit
