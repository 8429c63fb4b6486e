#pragma once

#include "core/models/Map.h"
#include "core/sums/Pairs.h"

namespace transformfit {

/// The squared error near a map, as a quadratic in the change d of its centred entries:
/// `error - 2 gradient' d + d' information d`, with J'Wr and J'WJ for the Jacobian J. It is exact
/// for affine maps of an exact source.
struct ErrorForm {
  Map map;
  EntryMatrix information = EntryMatrix::Zero();
  EntryVector gradient = EntryVector::Zero();
  double error = 0;

  /// For a map with the same origins.
  double riseTo(const Map& other) const;
  double errorAt(const Map& other) const { return std::max(0.0, error + riseTo(other)); }
  ErrorForm movedTo(const Map& other) const;
};

/// What one pass over the pairs gives.
struct MeasuredForm : ErrorForm {
  double squaredDistances = 0; ///< differs from `error` if the source has noise

  /// What the source's noise adds to `information`, for each unit of variance.
  EntryMatrix blur = EntryMatrix::Zero();

  void operator+=(const MeasuredForm& other);
};

/// With noise in the source a residual r counts as r' (I + ratio^2 A A')^-1 r, and the derivatives
/// are taken at the corrected source points (the Gauss-Helmert model). The weights are multiplied
/// by `normaliser`.
MeasuredForm measureForm(const PairSet& pairs, const Map& map, double noiseRatio,
                         double normaliser);

/// The matrix in which a pair's residual is squared. With a `noiseRatio`, its weights must be equal
/// or 0.
Matrix3 metricOf(const Map& map, double noiseRatio, const Vector3& weights);

} // namespace transformfit
