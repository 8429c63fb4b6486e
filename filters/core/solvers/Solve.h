#pragma once

#include "core/solvers/Solution.h"

namespace transformfit {

void warnIfFlatOrMirrored(const Map& map, Warnings& warnings);

/// For models without a rotation: throws `Error` if the map shrinks the source to a point, and
/// warns if it flattens or mirrors it, or has no coefficients.
void checkLinearMap(const Model& model, const Moments& moments, const Map& map, Warnings& warnings);

/// The least-squares map of any of `allModels`, or an `Error` that says why there is none. A
/// projective model is refined from `start` alone if one is given.
Solution solve(const Model& model, const PairSet& pairs, const Moments& moments,
               const Map* start = nullptr);

/// `Solution::information` of a map without perspective.
EntryMatrix linearInformation(const Moments& moments);

} // namespace transformfit
