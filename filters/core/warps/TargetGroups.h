#pragma once

#include "core/sums/Moments.h"
#include "core/sums/PairResidual.h"

#include <map>

namespace transformfit {

/// The pairs that share their target with another, as the gaze samples of one fixation do. Each
/// predicts the others of its group, so cross-validation must leave them out together. Every rank
/// holds all of them.
class TargetGroups {
public:
  /// Among more than 30,000 pairs it may overlook small groups, whose leverage is then slight.
  TargetGroups(const PairSet& pairs, const Moments& moments);

  const std::vector<std::vector<PairResidual>>& members() const { return m_members; }
  bool empty() const { return m_members.empty(); }
  std::int64_t pairCount() const;

  /// The place in `members` of the group with this target.
  std::optional<std::size_t> find(const Vector3& target) const;

private:
  std::map<std::array<double, 3>, std::size_t> m_places;
  std::vector<std::vector<PairResidual>> m_members;
};

} // namespace transformfit
