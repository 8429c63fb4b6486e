#pragma once

#include "core/sums/Pairs.h"
#include "data/Run.h"
#include "data/input/PairById.h"
#include "data/input/PairingSettings.h"

namespace transformfit {

/// The pairs that a run's first two inputs form, as views for the core.
class Pairing {
public:
  /// A `dimension` of 0 means 2 if all points share one z, else 3.
  Pairing(Run& run, const PairingSettings& settings, int dimension);
  Pairing(const Pairing&) = delete;
  Pairing& operator=(const Pairing&) = delete;

  const PairSet& pairs() const { return m_pairs; }

  /// Sends results to `outputs`, which has an entry for each block of the source.
  void writeTo(const std::vector<PointOutputs>& outputs);

private:
  void addByOrder(Run& run, const Ownership& sourceOwnership, const Ownership& targetOwnership);
  void addPartners(Run& run, std::vector<Partners> partnersOfBlocks);

  Blocks m_source;
  Blocks m_target;
  PairSet m_pairs;
  std::vector<Span> m_origins; ///< each segment's place in the source's blocks
  std::vector<Partners> m_storage;
};

/// The requested dimension, or for 0 the one that the points call for.
int resolveDimension(Executor& executor, int requested, const Blocks& source, const Blocks& target);

} // namespace transformfit
