#pragma once

#include <cstddef>
#include <vector>

namespace transformfit {

/// The group of each item, counted from 0.
using GroupNumbers = std::vector<int>;
constexpr int noGroup = -1;

/// Indices in rising order, which stay in their owner's memory.
struct Indices {
  const std::size_t* first = nullptr;
  std::size_t count = 0;

  const std::size_t* begin() const { return first; }
  const std::size_t* end() const { return first + count; }
  std::size_t operator[](std::size_t place) const { return first[place]; }
};

/// Items sorted by their group, in a time that is linear in their count and the groups' range.
class GroupMembers {
public:
  GroupMembers(const int* groups, std::size_t count);
  explicit GroupMembers(const GroupNumbers& groups) : GroupMembers(groups.data(), groups.size()) {}

  /// Of the numbers that occur. `noGroup` counts as one.
  int lowest() const { return m_lowest; }
  int highest() const { return m_highest; }

  Indices of(int group) const;

private:
  int m_lowest = 0;
  int m_highest = noGroup;
  std::vector<std::size_t> m_starts;
  std::vector<std::size_t> m_items;
};

} // namespace transformfit
