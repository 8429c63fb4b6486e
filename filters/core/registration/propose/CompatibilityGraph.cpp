#include "core/registration/propose/CompatibilityGraph.h"

#include "core/sums/Vectorised.h"

#include <bitset>

namespace transformfit {
namespace {

/// As a number, so that tests can be joined without branches.
std::uint32_t isBelow(float value, float limit) {
  return value < limit ? 1 : 0;
}

// For cosines. Without a clear plane, the normal is little more than a guess.
constexpr float slackOfAPlane = 0.05F;
constexpr float slackWithout = 0.2F;

/// Half of the step between the scales at which features are tried.
constexpr float growthSlack = 0.12F;

constexpr std::size_t wordSize = 64;

/// One side's points, in spacings, and normals, for a word of correspondences.
struct alignas(64) Ends {
  std::array<std::array<float, wordSize>, 3> points{};
  std::array<std::array<float, wordSize>, 3> normals{};
  std::array<float, wordSize> slack{}; ///< its part of the tolerance for cosines

  void set(std::size_t at, const DownsampledCloud& cloud, std::size_t index) {
    const Vector3 point = (cloud.points()[index] - cloud.points()[0]) / cloud.spacing();
    for (int axis = 0; axis < 3; ++axis) {
      points.at(axis)[at] = static_cast<float>(point[axis]);
      normals.at(axis)[at] = static_cast<float>(cloud.plane(index).normal[axis]);
    }
    slack[at] = cloud.plane(index).hasNormal ? slackOfAPlane : slackWithout;
  }
};

/// What a motion keeps of two points with normals.
struct Relation {
  float length;
  float firstCosine;
  float secondCosine;
  float mutualCosine;
  float x;
  float y;
  float z;
};

struct End {
  float x, y, z, nx, ny, nz;

  End(const Ends& ends, std::size_t at)
      : x(ends.points[0][at]), y(ends.points[1][at]), z(ends.points[2][at]),
        nx(ends.normals[0][at]), ny(ends.normals[1][at]), nz(ends.normals[2][at]) {}

  /// The first two cosines are multiplied by the length, which saves a division.
  Relation to(const End& other) const {
    const float dx = other.x - x;
    const float dy = other.y - y;
    const float dz = other.z - z;
    return {std::sqrt(dx * dx + dy * dy + dz * dz),
            std::abs(nx * dx + ny * dy + nz * dz),
            std::abs(other.nx * dx + other.ny * dy + other.nz * dz),
            std::abs(nx * other.nx + ny * other.ny + nz * other.nz),
            dx,
            dy,
            dz};
  }
};

using Word = std::array<Ends, 2>;

struct Tolerances {
  float length = 1.2F;           ///< in spacings: the two clouds have other points
  float growth = 0;              ///< of the length, for a scale that is known only roughly
  std::array<float, 3> isKept{}; ///< 1 for an axis that the model does not turn

  explicit Tolerances(const Model& model) {
    growth = model.family == Family::Euclidean ? growthSlack : 0;
    for (int axis = 0; axis < 3; ++axis) {
      isKept.at(axis) =
          !model.hasRotation() || (model.hasFixedAxis() && model.fixedAxis() == axis) ? 1 : 0;
    }
  }
};

std::uint64_t agreeing(const Word& own, std::size_t at, const Word& others,
                       const Tolerances& tolerances) {
  return vectorised([&] {
    constexpr float shortest = 2.5F; // Nearer points agree in any pose.
    const End source(own[0], at);
    const End target(own[1], at);
    const float ownSlack = own[0].slack[at] + own[1].slack[at];
    const Tolerances limits = tolerances;
    std::uint64_t bits = 0;
    for (std::size_t half = 0; half < wordSize; half += 32) {
      std::uint32_t found = 0;
#pragma omp simd reduction(| : found)
      for (std::uint32_t bit = 0; bit < 32; ++bit) {
        const std::size_t i = half + bit;
        const Relation a = source.to(End(others[0], i));
        const Relation b = target.to(End(others[1], i));
        const float room = limits.length + limits.growth * a.length;
        const float slack = ownSlack + others[0].slack[i] + others[1].slack[i];
        const float product = slack * a.length * b.length;
        const float kept = limits.isKept[0] * std::abs(a.x - b.x) +
                           limits.isKept[1] * std::abs(a.y - b.y) +
                           limits.isKept[2] * std::abs(a.z - b.z);
        const std::uint32_t agrees =
            isBelow(shortest, a.length) & isBelow(shortest, b.length) &
            isBelow(std::abs(a.length - b.length), room) & isBelow(kept, 2 * room) &
            isBelow(std::abs(a.mutualCosine - b.mutualCosine), slack) &
            isBelow(std::abs(a.firstCosine * b.length - b.firstCosine * a.length), product) &
            isBelow(std::abs(a.secondCosine * b.length - b.secondCosine * a.length), product);
        found |= agrees << bit;
      }
      bits |= static_cast<std::uint64_t>(found) << half;
    }
    return bits;
  });
}

int countOf(std::uint64_t bits) {
  return static_cast<int>(std::bitset<wordSize>(bits).count());
}

} // namespace

CompatibilityGraph::CompatibilityGraph(Executor& executor, const Model& model,
                                       const DownsampledCloud& source,
                                       const DownsampledCloud& target,
                                       const std::vector<Correspondence>& correspondences)
    : m_words((correspondences.size() + wordSize - 1) / wordSize),
      m_bits(correspondences.size() * m_words), m_support(correspondences.size()) {
  std::vector<Word> words(m_words);
  for (std::size_t i = 0; i < correspondences.size(); ++i) {
    words[i / wordSize][0].set(i % wordSize, source, correspondences[i].source);
    words[i / wordSize][1].set(i % wordSize, target, correspondences[i].target);
  }
  const Tolerances tolerances(model);
  const std::uint64_t lastMask = ~std::uint64_t{0} >> (m_words * wordSize - correspondences.size());
  forEachIndex(executor, correspondences.size(), wordSize, [&](std::size_t i) {
    for (std::size_t word = 0; word < m_words; ++word) {
      m_bits[i * m_words + word] =
          agreeing(words[i / wordSize], i % wordSize, words[word], tolerances);
    }
    m_bits[(i + 1) * m_words - 1] &= lastMask;
  });
  forEachIndex(executor, correspondences.size(), wordSize, [&](std::size_t i) {
    // Many partners are a sure sign already, and comparing all would take the cube of their number.
    constexpr std::size_t mostCompared = 48;
    for (const auto& [shared, partner] : partnersOf(i, mostCompared)) {
      m_support[i] += 1 + shared;
    }
  });
}

CompatibilityGraph::Ranked CompatibilityGraph::partnersOf(std::size_t index,
                                                          std::size_t count) const {
  Ranked ranked;
  ranked.reserve(count + wordSize);
  vectorised([&] {
    const std::uint64_t* own = row(index);
    for (std::size_t word = 0; word < m_words && ranked.size() < count; ++word) {
      for (std::uint64_t bits = own[word]; bits != 0; bits &= bits - 1) {
        const std::size_t partner = word * wordSize + countOf(~bits & (bits - 1));
        const std::uint64_t* theirs = row(partner);
        int shared = 0;
        for (std::size_t i = 0; i < m_words; ++i) {
          shared += countOf(own[i] & theirs[i]);
        }
        ranked.emplace_back(shared, static_cast<std::uint32_t>(partner));
      }
    }
  });
  return ranked;
}

std::vector<std::uint32_t> CompatibilityGraph::cliqueOf(std::size_t index) const {
  constexpr std::size_t mostTried = 200;
  std::vector<std::uint32_t> clique{static_cast<std::uint32_t>(index)};
  Ranked partners = partnersOf(index, mostTried);
  std::sort(partners.begin(), partners.end(), std::greater<>());
  for (const auto& ranked : partners) {
    const std::uint64_t* theirs = row(ranked.second);
    const auto agrees = [&](std::uint32_t member) {
      return (theirs[member / wordSize] >> (member % wordSize) & 1U) != 0;
    };
    if (std::all_of(clique.begin(), clique.end(), agrees)) {
      clique.push_back(ranked.second);
    }
  }
  return clique;
}

} // namespace transformfit
