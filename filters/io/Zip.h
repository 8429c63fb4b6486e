#pragma once

#include <cstdint>
#include <map>
#include <memory>
#include <string>
#include <string_view>

struct zip;

namespace transformfit {

/// In bytes, for all that is unpacked from one archive.
constexpr std::size_t unpackedLimit = std::size_t{256} << 20U;

/// A ZIP archive in memory. Its bytes must outlive it. All failures are an `Error`.
class Zip {
public:
  explicit Zip(std::string_view bytes);

  /// Names are compared in lower case, and with slashes for backslashes.
  bool has(const std::string& name) const;
  std::string unpack(const std::string& name);

private:
  std::unique_ptr<zip, void (*)(zip*)> m_archive;
  std::map<std::string, std::uint64_t> m_indices;
  std::size_t m_unpacked = 0;
};

} // namespace transformfit
