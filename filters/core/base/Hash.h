#pragma once

#include <cstdint>
#include <cstring>
#include <initializer_list>

namespace transformfit {

/// The SplitMix64 finaliser (Steele, Lea and Flood 2014).
constexpr std::uint64_t scramble(std::uint64_t bits) {
  bits = (bits ^ (bits >> 30U)) * 0xbf58476d1ce4e5b9ULL;
  bits = (bits ^ (bits >> 27U)) * 0x94d049bb133111ebULL;
  return bits ^ (bits >> 31U);
}

/// Choosing points by a hash of their coordinates gives the same sample however the points are
/// ordered, or split over blocks and ranks.
inline std::uint64_t hashPoint(std::uint64_t seed, double x, double y, double z) {
  for (const double value : {x, y, z}) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &value, sizeof bits);
    seed = (seed ^ bits) * 0x9e3779b97f4a7c15ULL;
    seed ^= seed >> 32U;
  }
  return scramble(seed);
}

/// The hash as a number in [0, 1).
constexpr double unitInterval(std::uint64_t hash) {
  return static_cast<double>(static_cast<std::int64_t>(hash >> 11U)) * 0x1p-53;
}

/// Random numbers that, unlike the standard distributions, are the same on every platform.
class RandomNumbers {
public:
  explicit RandomNumbers(std::uint64_t seed) : m_state(seed) {}
  std::uint64_t next() { return scramble(m_state += 0x9e3779b97f4a7c15ULL); }
  double uniform() { return unitInterval(next()); }

private:
  std::uint64_t m_state;
};

} // namespace transformfit
