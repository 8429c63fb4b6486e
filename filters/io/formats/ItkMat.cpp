#include "io/formats/ItkTypes.h"
#include "io/text/Bytes.h"

#include <array>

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

} // namespace

MatrixFile parseItkMat(std::string_view bytes, const MatrixOptions& options) {
  std::vector<ItkEntry> entries;
  while (!bytes.empty()) {
    // The header: a code whose thousands give the byte order and whose tens the precision, the
    // rows, the columns, a flag for complex numbers, and the length of the name.
    const std::string_view header = take(bytes, 20);
    const bool isBigEndian = unsignedOf(header.substr(0, 4), false) >= 1000;
    std::array<std::uint64_t, 5> fields{};
    for (std::size_t i = 0; i < fields.size(); ++i) {
      fields.at(i) = unsignedOf(header.substr(4 * i, 4), isBigEndian);
    }
    const auto [code, rows, columns, isComplex, nameLength] = fields;
    if ((code % 100 != 0 && code % 100 != 10) || isComplex != 0 || rows * columns > bytes.size()) {
      throw damaged();
    }
    const std::string_view name = take(bytes, nameLength);
    std::vector<double> values(rows * columns);
    for (double& value : values) {
      value = realOf(take(bytes, code % 100 == 10 ? 4 : 8), isBigEndian);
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
