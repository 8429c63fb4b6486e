#pragma once

#include "core/sums/Columns.h"

namespace transformfit {

// The thin-plate kernel is r^2 ln r in 2D and -r in 3D. The sign makes its matrices positive.

/// A row for each centre of a spline.
using Triples = Eigen::Matrix<double, Eigen::Dynamic, 3>;

void kernelValues(int dimension, const Vector3& centre, const Columns& points, std::size_t count,
                  Column& values);

/// Adds each centre's kernel times its coefficients.
void addKernels(int dimension, const Triples& centres, const Triples& coefficients,
                const Columns& points, std::size_t count, Columns& sums);

/// The same for the derivatives: `gradients[axis]` is that along an axis. The cone of a 3D kernel
/// has none at its tip, and adds 0 there.
void addKernelGradients(int dimension, const Triples& centres, const Triples& coefficients,
                        const Columns& points, std::size_t count,
                        std::array<Columns, 3>& gradients);

} // namespace transformfit
