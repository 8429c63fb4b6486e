#pragma once

#include "io/formats/Matrices.h"

namespace transformfit {

/// One transform as any of ITK's files holds it.
struct ItkEntry {
  std::string type;     ///< such as Euler3DTransform_double_3_3
  std::size_t line = 0; ///< 0 in a binary file
  std::vector<double> parameters{};
  std::vector<double> fixed{};
  std::size_t parametersLine = 0;
};

/// The most numbers that a linear type has. Those of other types need not be read.
constexpr std::size_t mostItkParameters = 15;

/// ITK's map goes from fixed to moving points in LPS, so this returns its inverse. Throws `Error`.
MatrixFile matrixOfItk(const std::vector<ItkEntry>& entries, const MatrixOptions& options);

} // namespace transformfit
