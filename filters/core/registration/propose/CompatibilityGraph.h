#pragma once

#include "core/models/Model.h"
#include "core/registration/propose/Features.h"

namespace transformfit {

/// Which correspondences can be right together: those whose points lie as far apart, and at the
/// same angles to their normals, on both sides.
class CompatibilityGraph {
public:
  CompatibilityGraph(Executor& executor, const Model& model, const DownsampledCloud& source,
                     const DownsampledCloud& target,
                     const std::vector<Correspondence>& correspondences);

  /// How well a correspondence is backed by others that also back each other (SC2-PCR: Chen, Sun,
  /// Yang and Tao 2022). A chance agreement has few partners in common.
  int support(std::size_t index) const { return m_support[index]; }

  /// Correspondences that all agree with this one and with each other, found greedily.
  std::vector<std::uint32_t> cliqueOf(std::size_t index) const;

private:
  using Ranked = std::vector<std::pair<int, std::uint32_t>>;

  /// About `count` of its partners, each after the number of partners that the two have in common.
  Ranked partnersOf(std::size_t index, std::size_t count) const;
  const std::uint64_t* row(std::size_t index) const { return &m_bits[index * m_words]; }

  std::size_t m_words;
  std::vector<std::uint64_t> m_bits;
  std::vector<int> m_support;
};

} // namespace transformfit
