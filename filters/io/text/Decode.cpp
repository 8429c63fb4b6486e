#include "io/text/Decode.h"

#include "core/base/Text.h"
#include "io/text/CodePage.h"
#include "io/text/Lines.h"

#if __has_include(<vtk_utf8.h>)
#include <vtk_utf8.h>
#else
#include <utf8.h>
#endif

#include <algorithm>
#include <array>

namespace transformfit {
namespace {

using namespace std::string_view_literals;

template <typename Unit>
std::basic_string<Unit> unitsOf(std::string_view bytes, bool isBigEndian) {
  std::basic_string<Unit> units(bytes.size() / sizeof(Unit), 0);
  for (std::size_t i = 0; i < units.size() * sizeof(Unit); ++i) {
    const std::size_t place = isBigEndian ? sizeof(Unit) - 1 - i % sizeof(Unit) : i % sizeof(Unit);
    units[i / sizeof(Unit)] |= static_cast<Unit>(static_cast<unsigned char>(bytes[i]))
                               << (8 * place);
  }
  return units;
}

std::string fromWideUnits(std::string_view bytes, std::size_t width, bool isBigEndian) {
  std::string text;
  bool isWhole = bytes.size() % width == 0;
  try {
    if (width == 2) {
      const std::u16string units = unitsOf<char16_t>(bytes, isBigEndian);
      utf8::utf16to8(units.begin(), units.end(), std::back_inserter(text));
    } else {
      const std::u32string units = unitsOf<char32_t>(bytes, isBigEndian);
      utf8::utf32to8(units.begin(), units.end(), std::back_inserter(text));
    }
  } catch (const utf8::exception&) {
    isWhole = false;
  }
  if (!isWhole) {
    throw errorAt(lineAt(text, text.size()), "the UTF-" + std::to_string(8 * width) +
                                                 " text is cut off or damaged. Save it as UTF-8.");
  }
  return text;
}

std::string fromWindows1252(std::string_view bytes) {
  // Bytes 0x80 to 0x9F; the others have their own value.
  constexpr std::u16string_view special =
      u"€\uFFFD‚ƒ„…†‡ˆ‰Š‹Œ\uFFFDŽ\uFFFD\uFFFD‘’“”•–—˜™š›œ\uFFFDžŸ";
  static_assert(special.size() == 32);
  std::string text;
  for (const char character : bytes) {
    const auto byte = static_cast<unsigned char>(character);
    utf8::append(byte >= 0x80 && byte < 0xA0 ? special[byte - 0x80] : byte,
                 std::back_inserter(text));
  }
  return text;
}

/// A UTF-8 file with a few bytes pasted in from elsewhere keeps its own characters. Real
/// Windows-1252 text is hardly ever valid UTF-8 by chance.
std::string fromMixedBytes(std::string_view bytes, Warnings& warnings) {
  std::string mixed;
  std::ptrdiff_t validLead = 0;
  for (std::string_view rest = bytes; !rest.empty();) {
    const std::string_view valid =
        rest.substr(0, utf8::find_invalid(rest.begin(), rest.end()) - rest.begin());
    const std::string_view stray = rest.substr(valid.size(), 1);
    validLead +=
        std::count_if(valid.begin(), valid.end(), [](unsigned char byte) { return byte >= 0xC0; }) -
        static_cast<std::ptrdiff_t>(stray.size());
    mixed += valid;
    mixed += fromWindows1252(stray);
    rest.remove_prefix(valid.size() + stray.size());
  }
  const bool isMostlyUtf8 = validLead >= 0 || startsWith(bytes, "\xEF\xBB\xBF");
  const auto leadsOtherScript = [](unsigned char byte) { return byte > 0xC8 && byte != 0xE2; };
  if (isMostlyUtf8 ? std::any_of(mixed.begin(), mixed.end(), leadsOtherScript)
                   : !looksWestern(bytes)) {
    warnings.emplace_back("the text is not UTF-8 and does not look Western, so its names may be "
                          "garbled. Set Encoding to the one in which it was saved.");
  }
  return isMostlyUtf8 ? mixed : fromWindows1252(bytes);
}

std::string toUtf8(std::string bytes, const std::string& encoding, Warnings& warnings) {
  if (startsWith(bytes, "\xFF\xFE\0\0"sv) || startsWith(bytes, "\0\0\xFE\xFF"sv)) {
    return fromWideUnits(bytes, 4, bytes[0] == 0);
  }
  if (startsWith(bytes, "\xFF\xFE") || startsWith(bytes, "\xFE\xFF")) {
    return fromWideUnits(bytes, 2, bytes[0] == '\xFE');
  }
  // Digits in UTF-16 have a zero in every second byte.
  const std::size_t looked = std::min<std::size_t>(bytes.size(), 4096);
  std::array<std::size_t, 2> zeros{};
  for (std::size_t i = 0; i < looked; ++i) {
    zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
  }
  if (4 * std::max(zeros[0], zeros[1]) > looked && 20 * std::min(zeros[0], zeros[1]) < looked) {
    return fromWideUnits(bytes, 2, zeros[0] > zeros[1]);
  }
  if (!encoding.empty() && !startsWith(bytes, "\xEF\xBB\xBF")) {
    return fromCodePage(bytes, encoding);
  }
  if (utf8::is_valid(bytes.begin(), bytes.end())) {
    return bytes;
  }
  return fromMixedBytes(bytes, warnings);
}

void unifyLineEnds(std::string& text) {
  const bool endsLinesWithReturn =
      text.find('\n') == std::string::npos && text.find('\r') != text.rfind('\r');
  std::size_t kept = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // A program that adds cells to rows with a return at their end leaves it before a comma.
    if (text[i] == '\r' && text[i + 1] == ',' && !endsLinesWithReturn) {
      continue;
    }
    if (text[i] == '\r') {
      // "\r\r\n" is what a program makes that translates line ends twice.
      i += text.compare(i, 3, "\r\r\n") == 0 ? 2 : (text[i + 1] == '\n' ? 1 : 0);
      text[kept++] = '\n';
    } else {
      text[kept++] = text[i];
    }
  }
  text.resize(kept);
}

} // namespace

std::string decodeText(std::string bytes) {
  Warnings unheard;
  return decodeText(std::move(bytes), "", unheard);
}

std::string decodeText(std::string bytes, const std::string& encoding, Warnings& warnings) {
  std::string text = toUtf8(std::move(bytes), encoding, warnings);
  std::size_t marks = 0;
  while (text.compare(marks, 3, "\xEF\xBB\xBF") == 0) {
    marks += 3;
  }
  text.erase(0, marks);
  if (endsWith(text, "\x1A")) { // the end-of-file mark of DOS
    text.pop_back();
  }
  if (text.find('\r') != std::string::npos) {
    unifyLineEnds(text);
  }
  if (const std::size_t zero = text.find('\0'); zero != std::string::npos) {
    throw errorAt(lineAt(text, zero),
                  "the file holds binary data, not text. If it is a spreadsheet "
                  "or an archive, export it as CSV.");
  }
  return text;
}

} // namespace transformfit
