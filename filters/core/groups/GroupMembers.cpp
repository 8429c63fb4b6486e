#include "core/groups/GroupMembers.h"

#include <algorithm>
#include <numeric>

namespace transformfit {

GroupMembers::GroupMembers(const int* groups, std::size_t count) : m_items(count) {
  if (count == 0) {
    return;
  }
  const auto [least, most] = std::minmax_element(groups, groups + count);
  m_lowest = *least;
  m_highest = *most;
  m_starts.resize(m_highest - m_lowest + 2);
  for (std::size_t item = 0; item < count; ++item) {
    ++m_starts[groups[item] - m_lowest];
  }
  // Each group is filled from its end, which leaves its start.
  std::partial_sum(m_starts.begin(), m_starts.end(), m_starts.begin());
  for (std::size_t item = count; item-- > 0;) {
    m_items[--m_starts[groups[item] - m_lowest]] = item;
  }
}

Indices GroupMembers::of(int group) const {
  if (group < m_lowest || group > m_highest) {
    return {};
  }
  const std::size_t start = m_starts[group - m_lowest];
  return {m_items.data() + start, m_starts[group - m_lowest + 1] - start};
}

} // namespace transformfit
