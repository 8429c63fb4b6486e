#pragma once

#include <string>
#include <string_view>

namespace transformfit {

/// Text in a named encoding, such as "Shift-JIS", as UTF-8. Throws `Error` if the name is unknown
/// or the bytes do not follow it.
std::string fromCodePage(std::string_view bytes, std::string_view encoding);

/// Whether bytes that are not UTF-8 make likely words in Windows-1252.
bool looksWestern(std::string_view bytes);

} // namespace transformfit
