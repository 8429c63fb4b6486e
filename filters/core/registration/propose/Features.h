#pragma once

#include "core/registration/prepare/Sketch.h"

namespace transformfit {

/// What the surface looks like about each point of a sketch: histograms of the angles to its
/// neighbours, as in FPFH (Rusu, Blodow and Beetz 2009), but apart for three distances, and blind
/// to the signs of the normals.
class Features {
public:
  static constexpr std::size_t length = 60;
  using Feature = std::array<float, length>;

  Features(Executor& executor, const Sketch& sketch);

  const Sketch& sketch() const { return m_sketch; }
  const Feature& operator[](std::size_t index) const { return m_features[index]; }

private:
  const Sketch& m_sketch;
  std::vector<Feature> m_features;
};

/// A point of the source's sketch and one of the target's that look alike.
struct Lookalike {
  std::uint32_t source = 0;
  std::uint32_t target = 0;
};

/// For the most telling points of the smaller sketch, the most similar of the larger. Most are
/// wrong.
std::vector<Lookalike> findLookalikes(Executor& executor, const Features& source,
                                      const Features& target);

} // namespace transformfit
