#pragma once

#include "core/models/Map.h"
#include "core/sums/Points.h"

namespace transformfit {

/// The covariance of a moved point, given that of the map's centred entries.
Matrix3 positionCovariance(const Map& map, const EntryMatrix& covariance, const Vector3& point);

/// The covariance of the centred entries of `inverse`, given that of the map it inverts.
EntryMatrix covarianceOfInverse(const Map& inverse, const EntryMatrix& covariance);

/// The covariance of the centred entries of `then.after(first)`, if their errors are independent.
EntryMatrix covarianceOfProduct(const Map& first, const EntryMatrix& ofFirst, const Map& then,
                                const EntryMatrix& ofThen);

/// Writes the root mean square error of each moved point.
void computePositionErrors(Executor& executor, const Map& map, const EntryMatrix& covariance,
                           const PointView& points, double* errors);

/// Writes nine values for each moved point.
void computePositionCovariances(Executor& executor, const Map& map, const EntryMatrix& covariance,
                                const PointView& points, double* tensors);

} // namespace transformfit
