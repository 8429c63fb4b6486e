#include "io/Zip.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "io/text/Bytes.h"

#if __has_include(<vtk_zlib.h>)
#include <vtk_zlib.h>
#else
#include <zlib.h>
#endif

// The offsets are those of PKWARE's APPNOTE.TXT, section 4.3.
namespace transformfit {
namespace {

constexpr std::uint64_t seeZip64 = 0xFFFFFFFF;

Error damagedArchive() {
  return Error("this workbook or ZIP archive is damaged or cut off. Save or download it again.");
}

std::string inflated(std::string packed, std::size_t size) {
  std::string bytes(size, '\0');
  z_stream stream{};
  stream.next_in = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_in = static_cast<uInt>(packed.size());
  stream.next_out = reinterpret_cast<Bytef*>(bytes.data());
  stream.avail_out = static_cast<uInt>(size);
  if (inflateInit2(&stream, -MAX_WBITS) != Z_OK) {
    throw std::bad_alloc();
  }
  const bool isWhole = inflate(&stream, Z_FINISH) == Z_STREAM_END && stream.avail_out == 0;
  inflateEnd(&stream);
  if (!isWhole) {
    throw damagedArchive();
  }
  return bytes;
}

} // namespace

Zip::Zip(std::string_view bytes) : m_bytes(bytes) {
  const std::size_t end = bytes.rfind("PK\x05\x06");
  if (end == std::string_view::npos) {
    throw damagedArchive();
  }
  std::uint64_t at = numberAt(end + 16, 4);
  if (at == seeZip64) {
    at = numberAt(numberAt(end - 12, 8) + 48, 8);
  }
  while (slice(at, 4) == "PK\x01\x02") {
    Entry entry{numberAt(at + 10, 2), numberAt(at + 16, 4), numberAt(at + 24, 4),
                numberAt(at + 20, 4), numberAt(at + 42, 4)};
    const std::string_view name = slice(at + 46, numberAt(at + 28, 2));
    const std::uint64_t extras = at + 46 + name.size();
    const std::uint64_t comment = extras + numberAt(at + 30, 2);
    readWideFields(extras, comment, entry);
    m_entries[lowerCase(name)] = entry;
    at = comment + numberAt(at + 32, 2);
  }
}

void Zip::readWideFields(std::uint64_t offset, std::uint64_t end, Entry& entry) const {
  for (; offset + 4 <= end; offset += 4 + numberAt(offset + 2, 2)) {
    std::uint64_t next = offset + 4;
    for (std::uint64_t* field : {&entry.size, &entry.packedSize, &entry.offset}) {
      if (numberAt(offset, 2) == 1 && *field == seeZip64) {
        *field = numberAt(next, 8);
        next += 8;
      }
    }
  }
}

bool Zip::has(const std::string& name) const {
  return m_entries.count(lowerCase(name)) > 0;
}

std::string Zip::unpack(const std::string& name) {
  if (!has(name)) {
    throw damagedArchive();
  }
  const Entry& entry = m_entries.at(lowerCase(name));
  if (entry.size > unpackedLimit - m_unpacked) {
    throw Error("the workbook unpacks to more than the limit of 256 MiB. Export the sheet as CSV.");
  }
  m_unpacked += entry.size;
  const std::uint64_t start =
      entry.offset + 30 + numberAt(entry.offset + 26, 2) + numberAt(entry.offset + 28, 2);
  std::string bytes(slice(start, entry.packedSize));
  if (entry.method != 0) {
    bytes = inflated(std::move(bytes), entry.size);
  }
  if (bytes.size() != entry.size || crc32(0, reinterpret_cast<const Bytef*>(bytes.data()),
                                          static_cast<uInt>(bytes.size())) != entry.checksum) {
    throw damagedArchive();
  }
  return bytes;
}

std::string_view Zip::slice(std::uint64_t offset, std::uint64_t size) const {
  if (offset > m_bytes.size() || size > m_bytes.size() - offset) {
    throw damagedArchive();
  }
  return m_bytes.substr(offset, size);
}

std::uint64_t Zip::numberAt(std::uint64_t offset, std::uint64_t size) const {
  return unsignedOf(slice(offset, size), false);
}

} // namespace transformfit
