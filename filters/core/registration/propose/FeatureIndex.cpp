#include "core/registration/propose/FeatureIndex.h"

#include "core/sums/Vectorised.h"

#include <numeric>

namespace transformfit {

/// The `count` best so far, best first.
struct FeatureIndex::Shortlist {
  std::vector<std::pair<float, std::uint32_t>> entries;

  explicit Shortlist(std::size_t count)
      : entries(count, {std::numeric_limits<float>::max() / 2, 0}) {}

  void compare(const Features::Feature& query, const Block& block, std::size_t first) {
    alignas(64) std::array<float, blockSize> costs;
    const float worst = entries.back().first;
    const int better = vectorised([&] {
      alignas(64) std::array<float, blockSize> sums = block.halfSquares;
      for (std::size_t bin = 0; bin < Features::length; ++bin) {
        const float value = query[bin];
#pragma omp simd
        for (std::size_t i = 0; i < blockSize; ++i) {
          sums[i] -= value * block.values[bin][i];
        }
      }
      int found = 0;
#pragma omp simd reduction(+ : found)
      for (std::size_t i = 0; i < blockSize; ++i) {
        costs[i] = sums[i];
        found += sums[i] < worst ? 1 : 0;
      }
      return found;
    });
    for (std::size_t i = 0; better > 0 && i < blockSize; ++i) {
      if (costs[i] < entries.back().first) {
        entries.back() = {costs[i], static_cast<std::uint32_t>(first + i)};
        std::rotate(std::upper_bound(entries.begin(), entries.end() - 1, entries.back()),
                    entries.end() - 1, entries.end());
      }
    }
  }
};

FeatureList pointersTo(const Features& features) {
  FeatureList list(features.cloud().size());
  for (std::size_t i = 0; i < list.size(); ++i) {
    list[i] = &features[i];
  }
  return list;
}

FeatureIndex::FeatureIndex(const FeatureList& features)
    : m_blocks((features.size() + blockSize - 1) / blockSize) {
  m_blocks.back().halfSquares.fill(std::numeric_limits<float>::max());
  for (std::size_t i = 0; i < features.size(); ++i) {
    const Features::Feature& feature = *features[i];
    Block& block = m_blocks[i / blockSize];
    for (std::size_t bin = 0; bin < Features::length; ++bin) {
      block.values[bin][i % blockSize] = feature[bin];
    }
    block.halfSquares[i % blockSize] =
        std::inner_product(feature.begin(), feature.end(), feature.begin(), 0.0F) / 2;
  }
}

std::vector<std::uint32_t> FeatureIndex::nearest(Executor& executor, const FeatureList& queries,
                                                 std::size_t count) const {
  std::vector<std::uint32_t> found(queries.size() * count);
  constexpr std::size_t grain = 32; // These share each block while it is in the cache.
  executor.forEach((queries.size() + grain - 1) / grain, [&](std::size_t batch) {
    const std::size_t first = batch * grain;
    std::vector<Shortlist> lists(std::min(grain, queries.size() - first), Shortlist(count));
    for (std::size_t block = 0; block < m_blocks.size(); ++block) {
      for (std::size_t i = 0; i < lists.size(); ++i) {
        lists[i].compare(*queries[first + i], m_blocks[block], block * blockSize);
      }
    }
    for (std::size_t i = 0; i < lists.size() * count; ++i) {
      found[first * count + i] = lists[i / count].entries[i % count].second;
    }
  });
  return found;
}

} // namespace transformfit
