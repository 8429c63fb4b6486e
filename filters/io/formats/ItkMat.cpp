#include "io/formats/ItkTypes.h"

#include <array>
#include <cstring>

namespace transformfit {
namespace {

Error damaged() {
  return Error("the binary transform is cut off or damaged. Save it again.");
}

std::string_view take(std::string_view& bytes, std::uint64_t count) {
  if (count > bytes.size()) {
    throw damaged();
  }
  const std::string_view taken = bytes.substr(0, count);
  bytes.remove_prefix(count);
  return taken;
}

std::uint64_t bitsOf(std::string_view bytes, bool isBigEndian) {
  std::uint64_t bits = 0;
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    bits = bits << 8U | static_cast<unsigned char>(bytes[isBigEndian ? i : bytes.size() - 1 - i]);
  }
  return bits;
}

double numberOf(std::string_view bytes, bool isBigEndian) {
  const std::uint64_t bits = bitsOf(bytes, isBigEndian);
  const auto lowBits = static_cast<std::uint32_t>(bits);
  double wide = 0;
  float narrow = 0;
  std::memcpy(&wide, &bits, sizeof wide);
  std::memcpy(&narrow, &lowBits, sizeof narrow);
  return bytes.size() == sizeof wide ? wide : narrow;
}

} // namespace

MatrixFile parseItkMat(std::string_view bytes, const MatrixOptions& options) {
  std::vector<ItkEntry> entries;
  while (!bytes.empty()) {
    // The header: a code whose thousands give the byte order and whose tens the precision, the
    // rows, the columns, a flag for complex numbers, and the length of the name.
    const std::string_view header = take(bytes, 20);
    const bool isBigEndian = bitsOf(header.substr(0, 4), false) >= 1000;
    std::array<std::uint64_t, 5> fields{};
    for (std::size_t i = 0; i < fields.size(); ++i) {
      fields.at(i) = bitsOf(header.substr(4 * i, 4), isBigEndian);
    }
    const auto [code, rows, columns, isComplex, nameLength] = fields;
    if ((code % 100 != 0 && code % 100 != 10) || isComplex != 0 || rows * columns > bytes.size()) {
      throw damaged();
    }
    const std::string_view name = take(bytes, nameLength);
    std::vector<double> values(rows * columns);
    for (double& value : values) {
      value = numberOf(take(bytes, code % 100 == 10 ? 4 : 8), isBigEndian);
    }
    std::string type(name.substr(0, name.find('\0')));
    if (type == "fixed" && !entries.empty()) {
      entries.back().fixed = std::move(values);
    } else {
      entries.push_back({std::move(type), 0, std::move(values)});
    }
  }
  return matrixOfItk(entries, options);
}

} // namespace transformfit
