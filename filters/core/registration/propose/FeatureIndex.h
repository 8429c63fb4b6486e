#pragma once

#include "core/registration/propose/Features.h"

namespace transformfit {

using FeatureList = std::vector<const Features::Feature*>;

FeatureList pointersTo(const Features& features);

/// Exact nearest neighbours among features. With 60 dimensions, a pass over all beats a tree.
class FeatureIndex {
public:
  /// There is at least one.
  explicit FeatureIndex(const FeatureList& features);

  /// For each query in turn, the places in the list of its `count` nearest features, nearest first.
  std::vector<std::uint32_t> nearest(Executor& executor, const FeatureList& queries,
                                     std::size_t count) const;

private:
  static constexpr std::size_t blockSize = 64;

  /// Features by columns, so that one pass compares a query with many.
  struct alignas(64) Block {
    std::array<std::array<float, blockSize>, Features::length> values{};
    std::array<float, blockSize> halfSquares{};
  };
  struct Shortlist;

  std::vector<Block> m_blocks;
};

} // namespace transformfit
