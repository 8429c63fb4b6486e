#pragma once

#include "core/Error.h"
#include "core/statistics/Statistics.h"

namespace transformfit {

/// The best of the candidates can still be a poor model. Warns if a map that was no candidate, or
/// that the pairs are too few to test, fits far better.
void doubtChoice(const Model& chosen, const Statistics& statistics, const PairSet& pairs,
                 const Moments& moments, Warnings& warnings);

} // namespace transformfit
