#pragma once

#include "Markers.h"

#include <QStringList>

#include <optional>

/// The picks of one panel, applied or not.
struct PickState {
  std::vector<Position> sources;
  std::vector<Position> targets;
  QStringList excluded;             ///< the numbers of the pairs that are not ticked
  std::optional<Position> halfPair; ///< picked on the Input, and waiting for its partner
  std::optional<int> redone;        ///< the pair that the next two clicks replace

  int pairCount() const { return static_cast<int>(std::min(sources.size(), targets.size())); }

  /// The number of the pair that is being picked.
  int nextPair() const { return std::min(redone.value_or(pairCount()), pairCount()); }
  Side nextSide() const { return halfPair ? Side::Target : Side::Source; }

  void add(const Position& position);
  void remove(int pair);
};

// As a landmark table with both sides. These throw `transformfit::Error`.
void savePicks(const PickState& picks, const std::string& path);
PickState loadPicks(const std::string& path);
