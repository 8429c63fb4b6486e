#pragma once

#include "core/base/Numbers.h"
#include "core/sums/Executor.h"

// Dense algebra for splines of thousands of centres. Eigen's is built for the baseline instruction
// set and one thread, and a BLAS would bring threads of its own into ParaView. The tiles are fixed,
// so results do not depend on the number of threads.
namespace transformfit {

/// Overwrites the lower half of a symmetric matrix with its Cholesky factor. Returns false unless
/// it is positive.
bool factorInPlace(Executor& executor, Eigen::MatrixXd& matrix);

/// L^-1 times the columns, for the lower half L of `factor`.
void solveLowerInPlace(const Eigen::MatrixXd& factor, Eigen::MatrixXd& columns);

/// Reduces a symmetric matrix to a band by Householder reflections, which it also applies to
/// `columns` (Bischof, Lang and Sun 2000). Column j of the result is the band's, from its diagonal
/// down.
Eigen::MatrixXd reduceToBand(Executor& executor, Eigen::MatrixXd matrix, Eigen::MatrixXd& columns);

} // namespace transformfit
