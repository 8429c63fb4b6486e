#pragma once

#include <cstdint>
#include <string>
#include <utility>

namespace transformfit::test {

inline std::string littleEndian(std::size_t value, unsigned size) {
  std::string bytes;
  for (unsigned i = 0; i < size; ++i) {
    bytes += static_cast<char>((value >> (8 * i)) & 0xFFU);
  }
  return bytes;
}

inline std::uint32_t checksumOf(const std::string& bytes) {
  std::uint32_t sum = ~0U;
  for (const char byte : bytes) {
    sum ^= static_cast<unsigned char>(byte);
    for (int bit = 0; bit < 8; ++bit) {
      sum = (sum >> 1U) ^ ((sum & 1U) * 0xEDB88320U);
    }
  }
  return ~sum;
}

/// A workbook with this XML as its sheet, strings and styles. A fuzzer would not get past a
/// checksum.
inline std::string asWorkbook(const std::string& xml, const std::string& settings = "") {
  const std::string links = R"(<Relationship Id="1" Type="/worksheet" Target="a"/>)"
                            R"(<Relationship Id="2" Type="/sharedStrings" Target="a"/>)"
                            R"(<Relationship Id="3" Type="/styles" Target="a"/>)";
  std::string parts;
  std::string directory;
  for (const auto& [name, content] :
       {std::pair<std::string, std::string>{"xl/a", xml},
        {"_rels/.rels", R"(<Relationship Type="/officeDocument" Target="xl/workbook.xml"/>)"},
        {"xl/_rels/workbook.xml.rels", links},
        {"xl/workbook.xml", R"(<sheet name="A" r:id="1"/>)" + settings}}) {
    const std::string sizes = littleEndian(checksumOf(content), 4) +
                              littleEndian(content.size(), 4) + littleEndian(content.size(), 4) +
                              littleEndian(name.size(), 4);
    directory.append("PK\x01\x02").append(12, '\0').append(sizes).append(10, '\0');
    directory.append(littleEndian(parts.size(), 4)).append(name);
    parts.append("PK\x03\x04").append(10, '\0').append(sizes).append(name).append(content);
  }
  return parts + directory + "PK\x05\x06" + littleEndian(0, 4) + littleEndian(4, 2) +
         littleEndian(4, 2) + littleEndian(directory.size(), 4) + littleEndian(parts.size(), 6);
}

} // namespace transformfit::test
