#pragma once

#include <cstdint>
#include <map>
#include <string>
#include <string_view>

namespace transformfit {

/// In bytes, for all that is unpacked from one archive.
constexpr std::size_t unpackedLimit = std::size_t{256} << 20U;

/// A ZIP archive in memory. Its bytes must outlive it. All failures are an `Error`.
class Zip {
public:
  explicit Zip(std::string_view bytes);

  /// Names are compared in lower case.
  bool has(const std::string& name) const;
  std::string unpack(const std::string& name);

private:
  struct Entry {
    std::uint64_t method;
    std::uint64_t checksum;
    std::uint64_t size;
    std::uint64_t packedSize;
    std::uint64_t offset;
  };

  std::string_view slice(std::uint64_t offset, std::uint64_t size) const;
  std::uint64_t numberAt(std::uint64_t offset, std::uint64_t size) const;
  void readWideFields(std::uint64_t offset, std::uint64_t end, Entry& entry) const;

  std::string_view m_bytes;
  std::map<std::string, Entry> m_entries;
  std::size_t m_unpacked = 0;
};

} // namespace transformfit
