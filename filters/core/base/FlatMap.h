#pragma once

#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

namespace transformfit {

/// A hash table with open addressing, which keeps its entries in the order in which they came.
/// Unlike `std::unordered_map` it allocates nothing for each, which is most of that one's time.
template <typename Key, typename Value, typename Hash>
class FlatMap {
public:
  using Entry = std::pair<Key, Value>;
  static constexpr std::size_t absent = SIZE_MAX;

  explicit FlatMap(std::size_t expected = 0) { makeRoom(expected); }

  /// Adds the key if it is new. The reference holds until the next new key.
  Value& operator[](const Key& key) {
    if (2 * m_entries.size() == m_slots.size()) {
      makeRoom(4 * m_entries.size());
    }
    std::uint32_t& slot = m_slots[slotOf(key)];
    if (slot == 0) {
      m_entries.emplace_back(key, Value());
      slot = static_cast<std::uint32_t>(m_entries.size());
    }
    return m_entries[slot - 1].second;
  }

  /// Among the entries, or `absent`.
  std::size_t indexOf(const Key& key) const { return std::size_t{m_slots[slotOf(key)]} - 1; }

  const std::vector<Entry>& entries() const { return m_entries; }
  std::size_t size() const { return m_entries.size(); }

private:
  void makeRoom(std::size_t count) {
    std::size_t slotCount = 16;
    while (slotCount < 2 * count) {
      slotCount *= 2;
    }
    m_slots.assign(slotCount, 0);
    m_entries.reserve(count);
    for (std::uint32_t i = 0; i < m_entries.size(); ++i) {
      m_slots[slotOf(m_entries[i].first)] = i + 1;
    }
  }

  std::size_t slotOf(const Key& key) const {
    const std::size_t mask = m_slots.size() - 1;
    std::size_t slot = Hash()(key) & mask;
    while (m_slots[slot] != 0 && m_entries[m_slots[slot] - 1].first != key) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  std::vector<Entry> m_entries;
  std::vector<std::uint32_t> m_slots; ///< 1 more than the entry's index, or 0
};

} // namespace transformfit
