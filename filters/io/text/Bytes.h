#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace transformfit {

/// Up to eight bytes as a number.
inline std::uint64_t unsignedOf(std::string_view bytes, bool isBigEndian) {
  std::uint64_t value = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    value =
        (value << 8U) | static_cast<unsigned char>(bytes[isBigEndian ? i : bytes.size() - 1 - i]);
  }
  return value;
}

/// Four bytes as a float, or eight as a double.
inline double realOf(std::string_view bytes, bool isBigEndian) {
  const std::uint64_t bits = unsignedOf(bytes, isBigEndian);
  const auto half = static_cast<std::uint32_t>(bits);
  double wide = 0;
  float narrow = 0;
  std::memcpy(&wide, &bits, sizeof wide);
  std::memcpy(&narrow, &half, sizeof narrow);
  return bytes.size() == sizeof wide ? wide : static_cast<double>(narrow);
}

} // namespace transformfit
