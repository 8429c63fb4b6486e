#include "io/Files.h"

#include "core/base/Text.h"

#include <cerrno>
#include <filesystem>
#include <fstream>
#include <random>

#ifndef _WIN32
#include <unistd.h>
#endif

namespace transformfit {
namespace {

namespace fs = std::filesystem;

constexpr const char* tooLargeForMemory =
    "the file is too large for this computer's memory. Check FileName, or use fewer points.";

std::error_code lastSystemError() {
  return {errno != 0 ? errno : EIO, std::generic_category()};
}

/// Linux grants more memory than it has, and ends the program that uses it. Windows refuses it.
bool mayFitInMemory([[maybe_unused]] std::uintmax_t fileSize) {
#ifdef _WIN32
  return true;
#else
  constexpr std::uintmax_t leastGrowth = 4; // of text on its way to points
  return fileSize / static_cast<std::uintmax_t>(sysconf(_SC_PAGESIZE)) <=
         static_cast<std::uintmax_t>(sysconf(_SC_PHYS_PAGES)) / leastGrowth;
#endif
}

} // namespace

std::string readFile(const std::string& path, std::size_t limit) {
  std::error_code error;
  // This also turns away pipes and devices, on which a read could wait for ever.
  const std::uintmax_t size = fs::file_size(fs::u8path(path), error);
  if (!error) {
    if (!mayFitInMemory(std::min<std::uintmax_t>(size, limit))) {
      throw Error(tooLargeForMemory);
    }
    std::string bytes(std::min<std::uintmax_t>(size, limit), '\0');
    std::ifstream file(fs::u8path(path), std::ios::binary);
    if (file.read(bytes.data(), static_cast<std::streamsize>(bytes.size()))) {
      return bytes;
    }
    error = lastSystemError();
  }
  throw Error("the file cannot be read (" + error.message() + "). Check FileName.");
}

void replaceFile(const std::string& path, const std::string& content) {
  std::error_code error;
  // Through a link to its file, so that the link survives.
  fs::path destination = fs::weakly_canonical(fs::u8path(path), error);
  destination = error ? fs::u8path(path) : destination;
  const fs::file_status existing = fs::status(destination, error);
  if (fs::exists(existing) &&
      (!fs::is_regular_file(existing) || !std::ofstream(destination, std::ios::app))) {
    throw Error("it is not a file that may be written. Choose another FileName.");
  }

  const fs::path draft =
      destination.parent_path() / (".transformfit-" + std::to_string(std::random_device()()));
  std::ofstream file(draft, std::ios::binary);
  file << content;
  file.close();
  error = file ? std::error_code() : lastSystemError();
  if (!error && fs::exists(existing)) {
    fs::permissions(draft, existing.permissions(), error);
  }
  if (!error) {
    fs::rename(draft, destination, error);
  }
  if (error) {
    const std::string cause = error.message();
    fs::remove(draft, error);
    throw Error("the file cannot be written (" + cause + "). Check its folder and the free space.");
  }
}

Warnings withFileName(const std::string& path, const std::function<Warnings()>& action) {
  if (path.empty()) {
    throw Error("No file is named. Set FileName.");
  }
  const std::string prefix = inQuotes(path, path.size()) + ": ";
  try {
    Warnings warnings = action();
    for (std::string& warning : warnings) {
      warning.insert(0, prefix);
    }
    return warnings;
  } catch (const Error& error) {
    throw Error(prefix + error.what());
  } catch (const std::bad_alloc&) {
    throw Error(prefix + tooLargeForMemory);
  }
}

} // namespace transformfit
