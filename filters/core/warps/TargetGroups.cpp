#include "core/warps/TargetGroups.h"

#include "core/base/Hash.h"

namespace transformfit {
namespace {

using Key = std::array<double, 3>;

Key keyOfPoint(const Vector3& point) {
  return {point.x(), point.y(), point.z()};
}

/// Calls `add(values, tile, index)` for each pair, and gathers the values of all ranks.
template <typename Value, typename Add>
std::vector<Value> collect(const PairSet& pairs, const Add& add) {
  auto local = sumOverLocalPairs<Collected<Value>>(pairs, [&](auto& all, const Tile& tile) {
    for (std::size_t i = 0; i < tile.count; ++i) {
      add(all.values, tile, i);
    }
  });
  return gatherValues(*pairs.executor, std::move(local.values));
}

} // namespace

TargetGroups::TargetGroups(const PairSet& pairs, const Moments& moments) {
  const double share = 30000 / static_cast<double>(moments.count);
  auto targets = collect<Key>(pairs, [&](auto& keys, const Tile& tile, std::size_t i) {
    const auto& [x, y, z] = tile.source;
    if (unitInterval(hashPoint(0, x[i], y[i], z[i])) < share) {
      keys.push_back(keyOfPoint(pointAt(tile.target, i)));
    }
  });
  std::sort(targets.begin(), targets.end());
  for (std::size_t i = 1; i < targets.size(); ++i) {
    if (targets[i] == targets[i - 1]) {
      m_places.emplace(targets[i], m_places.size());
    }
  }
  if (m_places.empty()) {
    return;
  }
  auto all = collect<PairResidual>(pairs, [&](auto& found, const Tile& tile, std::size_t i) {
    if (find(pointAt(tile.target, i))) {
      found.push_back(PairResidual::of(pairs, tile, i));
    }
  });
  std::stable_sort(all.begin(), all.end(), [](const PairResidual& a, const PairResidual& b) {
    return keyOfPoint(a.source) < keyOfPoint(b.source);
  });
  m_members.resize(m_places.size());
  for (const PairResidual& pair : all) {
    m_members[*find(pair.target)].push_back(pair);
  }
}

std::int64_t TargetGroups::pairCount() const {
  std::size_t count = 0;
  for (const std::vector<PairResidual>& group : m_members) {
    count += group.size();
  }
  return static_cast<std::int64_t>(count);
}

std::optional<std::size_t> TargetGroups::find(const Vector3& target) const {
  const auto found = m_places.find(keyOfPoint(target));
  return found != m_places.end() ? std::optional(found->second) : std::nullopt;
}

} // namespace transformfit
