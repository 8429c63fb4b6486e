#include "io/Zip.h"

#include "core/base/Error.h"

#include <zip.h>

namespace transformfit {
namespace {

Error damagedArchive() {
  return Error("this workbook or ZIP archive is damaged or cut off. Save or download it again.");
}

} // namespace

Zip::Zip(std::string_view bytes) : m_archive(nullptr, zip_discard) {
  zip_source_t* source = zip_source_buffer_create(bytes.data(), bytes.size(), 0, nullptr);
  m_archive.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
  if (!m_archive) {
    zip_source_free(source);
    throw damagedArchive();
  }
}

bool Zip::has(const std::string& name) const {
  return zip_name_locate(m_archive.get(), name.c_str(), ZIP_FL_NOCASE) >= 0;
}

std::string Zip::unpack(const std::string& name) {
  zip_stat_t entry;
  if (zip_stat(m_archive.get(), name.c_str(), ZIP_FL_NOCASE, &entry) != 0) {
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
