#pragma once

#include "core/base/Error.h"

#include <string>

namespace transformfit {

/// A file's bytes as UTF-8 with "\n" line ends. It takes UTF-8, UTF-16 and UTF-32 by their marks,
/// UTF-16 without one by its zeros, and anything that is not valid UTF-8 as Windows-1252. Throws
/// `Error` for binary data.
std::string decodeText(std::string bytes);

/// The same in a named `encoding`, unless that is empty or the file has a mark. Warns if a guess
/// looks wrong.
std::string decodeText(std::string bytes, const std::string& encoding, Warnings& warnings);

} // namespace transformfit
