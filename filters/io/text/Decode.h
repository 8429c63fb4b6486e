#pragma once

#include "core/base/Error.h"

#include <string>

namespace transformfit {

/// A file's bytes as UTF-8 with "\n" line ends. A byte order mark comes before `encoding`. If that
/// is empty, text that is not Unicode is Windows-1252. Throws `Error` for binary data, and for
/// bytes that the encoding does not have.
std::string decodeText(std::string bytes, const std::string& encoding, Warnings& warnings);
/// Without an encoding. The start of a file, which is not whole, may end within a character.
std::string decodeText(std::string bytes, bool isWhole = true);

} // namespace transformfit
