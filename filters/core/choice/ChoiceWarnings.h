#pragma once

#include "core/choice/Comparison.h"

namespace transformfit {

/// The best of the candidates can still be a poor model. Warns if a map that was no candidate, or
/// that the pairs are too few to test, fits far better.
void warnAboutChoice(const Model& chosen, const Statistics& statistics, const PairSet& pairs,
                     const Moments& moments, const Candidates& candidates, Warnings& warnings);

/// Warns if a fit is poor, and the targets depend on the sources no more than chance explains.
void warnIfUnrelated(double rSquared, const Moments& moments, int dimension, Warnings& warnings);

} // namespace transformfit
