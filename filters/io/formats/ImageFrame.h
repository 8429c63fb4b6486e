#pragma once

#include "core/base/Numbers.h"

namespace transformfit {

/// Where ParaView has put an image's pixels. Its readers differ in that.
struct ImageFrame {
  enum Reader {
    PngOrJpeg, ///< as points, with the lowest row at y = 0
    Tiff,      ///< as points, with the top row at y = 0
    Gdal       ///< as cells, with the top edge at y = 0
  };

  int height = 0; ///< in pixels; 0 if there is no image
  Reader reader = PngOrJpeg;

  /// From ParaView's x and y to the column and the row, which count from the centre of the top left
  /// pixel.
  Matrix3 toPixels() const {
    Matrix3 matrix = Matrix3::Identity();
    if (reader == PngOrJpeg) {
      matrix.row(1) << 0, -1, height - 1;
    } else if (reader == Gdal) {
      matrix.col(2) << -0.5, -0.5, 1;
    }
    return matrix;
  }

  /// The inverse: a flip is its own.
  Matrix3 fromPixels() const {
    Matrix3 matrix = toPixels();
    matrix.col(2).head<2>() *= reader == Gdal ? -1 : 1;
    return matrix;
  }
};

} // namespace transformfit
