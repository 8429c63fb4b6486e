#pragma once

#include "core/base/Numbers.h"

// Matrix arithmetic with about twice the digits of a double, rounded once at the end. `long double`
// would not do: it is a plain double with MSVC and on Apple's processors.
namespace transformfit {

Matrix4 exactProduct(const Matrix4& left, const Matrix4& middle, const Matrix4& right);

/// Not finite if there is none.
Matrix4 exactInverse(const Matrix4& matrix);

} // namespace transformfit
