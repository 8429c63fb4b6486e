#pragma once

#include "core/base/Error.h"

#include <functional>
#include <limits>

namespace transformfit {

/// The bytes of a regular file, up to `limit`.
std::string readFile(const std::string& path,
                     std::size_t limit = std::numeric_limits<std::size_t>::max());

/// Writes beside the file and renames, so that a failure leaves an existing file whole.
void replaceFile(const std::string& path, const std::string& content);

/// Runs `action`, and puts the file's name before its error, or before each warning it returns.
Warnings withFileName(const std::string& path, const std::function<Warnings()>& action);

} // namespace transformfit
