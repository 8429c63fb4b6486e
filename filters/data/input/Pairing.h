#pragma once

#include "core/sums/Pairs.h"
#include "data/Run.h"
#include "data/input/PairByGroup.h"
#include "data/input/PairNames.h"
#include "data/input/PairingSettings.h"

namespace transformfit {

/// The pairs that two datasets form, as views for the core.
class Pairing {
public:
  /// A `dimension` of 0 means 2 if all points share one z, else 3.
  Pairing(Run& run, vtkDataObject* source, vtkDataObject* target, const PairingSettings& settings,
          int dimension);
  Pairing(const Pairing&) = delete;
  Pairing& operator=(const Pairing&) = delete;

  const Blocks& source() const { return m_source; }
  const PairSet& pairs() const { return m_pairs; }

  /// None for a single fit.
  const std::optional<Groups>& groups() const { return m_groups; }

  /// A row for each group, with its name and what went wrong in pairing it. Call it once.
  std::vector<FitRow> takeRows() { return std::move(m_rows); }

  /// For a pair of this rank.
  std::string nameOf(const PairLocation& pair) const;

  /// The pairs of this rank that the user has left out.
  const std::vector<PairLocation>& excluded() const { return m_excluded; }

  /// Sends results to `outputs`, which has an entry for each block of the source.
  void writeTo(const std::vector<PointOutputs>& outputs);

private:
  /// Returns the Target's groups.
  TargetSplit findGroups(Run& run, const PairingSettings& settings);
  void findPartners(Run& run, const PairingSettings& settings);
  void exclude(Run& run, const std::set<std::string>& names);
  void addByOrder(Run& run, const Ownership& sourceOwnership, const Ownership& targetOwnership);
  void addPartners(Run& run, std::vector<Partners> partnersOfBlocks);

  Blocks m_source;
  Blocks m_target;
  PairNames m_names;
  PairSet m_pairs;
  std::optional<Groups> m_groups;
  std::vector<FitRow> m_rows;
  std::vector<PairLocation> m_excluded;
  std::vector<Span> m_origins; ///< each segment's place in the source's blocks
  std::vector<Partners> m_storage;
};

/// The requested dimension, or for 0 the one that the points call for.
int resolveDimension(Executor& executor, int requested, const Blocks& source, const Blocks& target);

} // namespace transformfit
