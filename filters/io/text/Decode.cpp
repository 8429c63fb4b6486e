#include "io/text/Decode.h"

#include "core/base/Text.h"
#include "io/text/Lines.h"

#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string_view>

namespace transformfit {
namespace {

template <typename Handle>
using Owned = std::unique_ptr<Handle, void (*)(Handle*)>;

/// ICU counts in 32 bits, so it gets a file in pieces.
constexpr std::size_t pieceSize = 1U << 16U;

bool isBeyondAscii(unsigned char byte) {
  return byte >= 0x80;
}

/// The form of Unicode that ICU sees in these bytes; empty for none. Its guesses at code pages are
/// not taken, since they rest on prose and go wrong on a table of numbers.
std::string unicodeFormOf(std::string_view piece) {
  constexpr int noEvidence = 20; // the confidence that it has in UTF-16 for binary data
  UErrorCode status = U_ZERO_ERROR;
  const Owned<UCharsetDetector> detector(ucsdet_open(&status), ucsdet_close);
  ucsdet_setText(detector.get(), piece.data(), static_cast<int>(piece.size()), &status);
  int count = 0;
  const UCharsetMatch** matches = ucsdet_detectAll(detector.get(), &count, &status);
  for (int i = 0; i < count; ++i) {
    const char* name = ucsdet_getName(matches[i], &status);
    if (startsWith(name, "UTF-") && ucsdet_getConfidence(matches[i], &status) > noEvidence) {
      return name;
    }
  }
  return "";
}

std::string toUtf8(std::string_view bytes, const std::string& encoding, bool isWhole) {
  UErrorCode status = U_ZERO_ERROR;
  // For this name alone, ICU does not take Microsoft's larger set.
  const char* name = encoding == "EUC-KR" ? "windows-949" : encoding.c_str();
  const Owned<UConverter> from(ucnv_open(name, &status), ucnv_close);
  const Owned<UConverter> to(ucnv_open("UTF-8", &status), ucnv_close);
  ucnv_setToUCallBack(from.get(), UCNV_TO_U_CALLBACK_STOP, nullptr, nullptr, nullptr, &status);
  if (U_FAILURE(status)) {
    throw Error("the Encoding " + inQuotes(encoding) + " is unknown. Choose one from its list.");
  }
  std::string text;
  text.reserve(bytes.size());
  std::string converted(4 * pieceSize, '\0');
  std::array<UChar, 1024> pivot{};
  UChar* pivotRead = pivot.data();
  UChar* pivotWritten = pivot.data();
  for (std::size_t first = 0; first < bytes.size() && U_SUCCESS(status); first += pieceSize) {
    const char* read = &bytes[first];
    char* written = converted.data();
    const std::size_t size = std::min(pieceSize, bytes.size() - first);
    ucnv_convertEx(to.get(), from.get(), &written, written + converted.size(), &read, read + size,
                   pivot.data(), &pivotRead, &pivotWritten, pivot.data() + pivot.size(), 0,
                   static_cast<UBool>(isWhole && first + size == bytes.size()), &status);
    text.append(converted.data(), written);
  }
  if (U_FAILURE(status)) {
    throw errorAt(lineAt(text, text.size()) + std::count(pivotRead, pivotWritten, u'\n'),
                  "the text is cut off, or is not " + encoding +
                      ". Set Encoding to the one in which it was saved.");
  }
  return text;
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

std::string decode(std::string text, std::string encoding, bool isWhole, Warnings& warnings) {
  if (endsWith(text, "\x1A")) { // the end-of-file mark of DOS
    text.pop_back();
  }
  const auto isTelling = [](char byte) { return byte == 0 || isBeyondAscii(byte); };
  const auto telling = std::find_if(text.begin(), text.end(), isTelling);
  if (telling != text.end()) {
    UErrorCode status = U_ZERO_ERROR;
    const auto head = static_cast<int>(std::min(text.size(), pieceSize));
    if (const char* marked = ucnv_detectUnicodeSignature(text.data(), head, nullptr, &status)) {
      encoding = marked;
    } else if (encoding.empty()) {
      const auto unit = static_cast<std::size_t>(telling - text.begin()) / 4 * 4;
      encoding = unicodeFormOf(std::string_view(text).substr(unit, pieceSize));
    }
    // Western words have an accent here and there, where other scripts have nothing else.
    if (encoding.empty() && std::search_n(telling, text.end(), 3, true, [](char byte, bool) {
                              return isBeyondAscii(byte);
                            }) != text.end()) {
      warnings.emplace_back("the text is not UTF-8 and does not look Western, so its names may be "
                            "garbled. Set Encoding to the one in which it was saved.");
    }
    text = toUtf8(text, encoding.empty() ? "Windows-1252" : encoding, isWhole);
  }
  std::size_t marks = 0;
  while (text.compare(marks, 3, "\xEF\xBB\xBF") == 0) {
    marks += 3;
  }
  text.erase(0, marks);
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

} // namespace

std::string decodeText(std::string bytes, const std::string& encoding, Warnings& warnings) {
  return decode(std::move(bytes), encoding, true, warnings);
}

std::string decodeText(std::string bytes, bool isWhole) {
  Warnings unheard;
  return decode(std::move(bytes), "", isWhole, unheard);
}

} // namespace transformfit
