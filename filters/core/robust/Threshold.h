#pragma once

#include "core/robust/Consensus.h"

namespace transformfit {

/// Rounding is not Gaussian, and an exact fit must not lose pairs to it.
double roundingThreshold(const Moments& inliers);

/// The distance that Gaussian noise of the inliers' size exceeds once in a thousand pairs.
/// `squaredError` is without weights.
double noiseThreshold(const Model& model, const Moments& inliers, double squaredError);

/// Grows a tight core of pairs until its threshold and its inliers agree. A few clean pairs can fit
/// tightly by chance, so it grows on from there and keeps the stop with the most evidence.
Consensus growConsensus(const Sample& sample, const Model& model, const Consensus& core);

/// The log of the marginal likelihood of the sample, for Gaussian inliers and uniform outliers.
double logEvidence(const Sample& sample, const Model& model, const Consensus& consensus);

/// How often an unrelated target lies within this distance of a moved point.
double chanceWithin(const Sample& sample, const Model& model, double distance);

/// Whether unrelated points would rarely give so many inliers (Moisan and Stival 2004).
bool isBeyondChance(const Sample& sample, const Model& model, const Consensus& consensus);

/// The inliers' root mean square residual over the radius of their targets: near 1 for a map that
/// explains nothing.
double looseness(const Sample& sample, const Consensus& consensus);

} // namespace transformfit
