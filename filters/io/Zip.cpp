#include "io/Zip.h"

#include "core/base/Error.h"
#include "core/base/Text.h"

#include <algorithm>
#include <zip.h>

namespace transformfit {
namespace {

Error damagedArchive() {
  return Error("this workbook or ZIP archive is damaged or cut off. Save or download it again.");
}

std::string comparable(std::string_view name) {
  std::string plain = lowerCase(name);
  std::replace(plain.begin(), plain.end(), '\\', '/');
  return plain;
}

} // namespace

Zip::Zip(std::string_view bytes) : m_archive(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  m_archive.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!m_archive) {
    zip_source_free(source);
    throw damagedArchive();
  }
  const zip_int64_t count = zip_get_num_entries(m_archive.get(), 0);
  for (zip_int64_t index = 0; index < count; ++index) {
    if (const char* name = zip_get_name(m_archive.get(), index, 0)) {
      m_indices.emplace(comparable(name), index);
    }
  }
}

bool Zip::has(const std::string& name) const {
  return m_indices.count(comparable(name)) > 0;
}

std::string Zip::unpack(const std::string& name) {
  zip_stat_t entry;
  if (!has(name) ||
      zip_stat_index(m_archive.get(), m_indices.at(comparable(name)), 0, &entry) != 0) {
    throw damagedArchive();
  }
  if (entry.size > unpackedLimit - m_unpacked) {
    throw Error("the workbook unpacks to more than the limit of 256 MiB. Export the sheet as CSV.");
  }
  m_unpacked += entry.size;
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(m_archive.get(), entry.index, 0), zip_fclose);
  std::string bytes(entry.size, '\0');
  char beyond = 0; // The checksum is tested by the read that finds the end.
  if (!file ||
      zip_fread(file.get(), bytes.data(), entry.size) != static_cast<zip_int64_t>(entry.size) ||
      zip_fread(file.get(), &beyond, 1) != 0) {
    throw damagedArchive();
  }
  return bytes;
}

} // namespace transformfit
