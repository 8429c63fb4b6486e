#include "io/text/CodePage.h"

#include "core/base/Text.h"
#include "io/text/Lines.h"

#include <algorithm>
#include <array>

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <windows.h>
#else
#include <iconv.h>
#endif

namespace transformfit {
namespace {

struct CodePage {
  std::string_view name; ///< in lower case, without dashes
  unsigned number;
};

constexpr std::array<CodePage, 15> codePages{{{"utf8", 65001},
                                              {"windows1250", 1250},
                                              {"windows1251", 1251},
                                              {"windows1252", 1252},
                                              {"windows1253", 1253},
                                              {"windows1254", 1254},
                                              {"windows1255", 1255},
                                              {"windows1256", 1256},
                                              {"windows1257", 1257},
                                              {"windows874", 874},
                                              {"shiftjis", 932},
                                              {"gbk", 936},
                                              {"gb2312", 936},
                                              {"euckr", 949},
                                              {"big5", 950}}};

#ifdef _WIN32
std::optional<std::string> convert(std::string_view bytes, unsigned page) {
  const int size = static_cast<int>(bytes.size());
  std::wstring wide(bytes.size(), 0);
  const int count =
      MultiByteToWideChar(page, MB_ERR_INVALID_CHARS, bytes.data(), size, wide.data(), size);
  std::string text(3 * bytes.size(), 0);
  text.resize(
      WideCharToMultiByte(CP_UTF8, 0, wide.data(), count, text.data(), 3 * size, nullptr, nullptr));
  return count > 0 ? std::optional(text) : std::nullopt;
}
#else
std::optional<std::string> convert(std::string_view bytes, unsigned page) {
  const std::string name = page == 65001 ? "UTF-8" : "CP" + std::to_string(page);
  iconv_t converter = iconv_open("UTF-8", name.c_str());
  if (reinterpret_cast<std::intptr_t>(converter) == -1) {
    throw Error("this system cannot convert from " + name + ". Save the file as UTF-8.");
  }
  std::string input(bytes);
  std::string text(3 * bytes.size(), 0);
  char* from = input.data();
  char* to = text.data();
  std::size_t unread = input.size();
  std::size_t room = text.size();
  iconv(converter, &from, &unread, &to, &room);
  iconv(converter, nullptr, nullptr, &to, &room); // Hebrew holds its last letter back.
  iconv_close(converter);
  text.resize(text.size() - room);
  return unread == 0 ? std::optional(text) : std::nullopt;
}
#endif

bool isHigh(char byte) {
  return static_cast<unsigned char>(byte) >= 0x80;
}

bool isAsciiLetter(char byte) {
  return (byte >= 'a' && byte <= 'z') || (byte >= 'A' && byte <= 'Z');
}

/// Western text has one or two accented letters within a word, or a lone sign. Other scripts make
/// whole words of such bytes.
bool isLikelyRun(std::string_view run, bool isInWord) {
  const auto isLetter = [](unsigned char byte) { return byte >= 0xC0; };
  if (run.size() > 1) {
    return run.size() == 2 && isInWord && std::all_of(run.begin(), run.end(), isLetter);
  }
  constexpr std::string_view standAlone = "\xE0\xD8\xF8\xD7\xF7"; // a grave, diameters, operators
  constexpr std::string_view leadInJapanese = "\x81\x82\x83\x8D\x8F\x90\x9D";
  return isLetter(run[0]) ? isInWord || standAlone.find(run[0]) != std::string_view::npos
                          : leadInJapanese.find(run[0]) == std::string_view::npos;
}

} // namespace

std::string fromCodePage(std::string_view bytes, std::string_view encoding) {
  std::string name = lowerCase(encoding);
  name.erase(std::remove_if(name.begin(), name.end(),
                            [](char sign) { return sign == '-' || sign == '_'; }),
             name.end());
  const auto page = std::find_if(codePages.begin(), codePages.end(), [&](const CodePage& known) {
    return name == known.name || name == "cp" + std::to_string(known.number);
  });
  if (page == codePages.end()) {
    throw Error("the Encoding " + inQuotes(encoding) + " is unknown. Choose one from its list.");
  }
  std::string text;
  for (std::size_t line = 1; !bytes.empty(); ++line) {
    const std::string_view part = bytes.substr(0, std::min(bytes.find('\n'), bytes.size() - 1) + 1);
    const bool isAscii = std::none_of(part.begin(), part.end(), isHigh);
    const std::optional<std::string> converted =
        isAscii ? std::string(part) : convert(part, page->number);
    if (!converted) {
      throw errorAt(line, "the text is not " + std::string(encoding) +
                              ". Set Encoding to the one in which it was saved.");
    }
    text += *converted;
    bytes.remove_prefix(part.size());
  }
  return text;
}

bool looksWestern(std::string_view bytes) {
  std::ptrdiff_t balance = 0;
  for (std::size_t start = 0; start < bytes.size(); ++start) {
    if (isHigh(bytes[start])) {
      const std::size_t end =
          std::find_if_not(bytes.begin() + start, bytes.end(), isHigh) - bytes.begin();
      const bool isInWord = (start > 0 && isAsciiLetter(bytes[start - 1])) ||
                            (end < bytes.size() && isAsciiLetter(bytes[end]));
      balance += isLikelyRun(bytes.substr(start, end - start), isInWord) ? 1 : -2;
      start = end;
    }
  }
  return balance >= 0;
}

} // namespace transformfit
