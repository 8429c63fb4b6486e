#pragma once

#include "core/surface/DownsampledCloud.h"

namespace transformfit {

/// What the surface looks like about each point of a cloud: histograms of the angles to its
/// neighbours, as in FPFH (Rusu, Blodow and Beetz 2009), but apart for three distances, and blind
/// to the signs of the normals.
class Features {
public:
  static constexpr std::size_t length = 60;
  using Feature = std::array<float, length>;

  Features(Executor& executor, const DownsampledCloud& cloud);

  const DownsampledCloud& cloud() const { return m_cloud; }
  const Feature& operator[](std::size_t index) const { return m_features[index]; }

private:
  const DownsampledCloud& m_cloud;
  std::vector<Feature> m_features;
};

/// A point of the source and one of the target with similar features.
struct Correspondence {
  std::uint32_t source = 0;
  std::uint32_t target = 0;
};

/// Comparing correspondences with each other takes the square of their number.
constexpr std::size_t correspondenceBudget = 2000;

/// For the most distinctive points of the smaller cloud, the most similar of the larger. Most are
/// wrong.
std::vector<Correspondence> matchFeatures(Executor& executor, const Features& source,
                                          const Features& target, std::size_t budget);

} // namespace transformfit
