#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Tokens.h"

namespace transformfit {
namespace {

struct Extent {
  std::size_t count = 0;
  char labels = 0; ///< 'l' in a list before the numbers, 'b' at the beginning of each row
};

struct Header {
  Extent rows;
  Extent columns;
  std::size_t dimension = 0;
  std::optional<double> missingMark;
};

Extent extentOf(std::string_view word) {
  const char labels = word.back() == 'l' || word.back() == 'b' ? word.back() : '\0';
  const double count =
      parseNumber(word.substr(0, word.size() - (labels != 0 ? 1 : 0)), DecimalMark::Point)
          .value_or(0);
  return {count >= 1 && count < 1e9 && count == std::floor(count) ? static_cast<std::size_t>(count)
                                                                  : 0,
          labels};
}

/// Such as "1 12L 30 1 -999 DIM=3".
Header readHeader(std::string_view text, std::size_t line) {
  const std::string lower = lowerCase(text);
  std::vector<std::string_view> words = splitWords(lower, " \t=");
  Header header;
  if (const auto key = std::find(words.begin(), words.end(), "dim"); words.end() - key >= 2) {
    header.dimension = extentOf(key[1]).count;
    words.erase(key, key + 2);
  }
  if (words.size() >= 4 && words[0] == "1") {
    header.rows = extentOf(words[1]);
    header.columns = extentOf(words[2]);
    if (words[3] != "0" && words.size() > 4) {
      header.missingMark = requireNumber(words[4], line);
    }
  }
  if (header.rows.count == 0 || header.columns.count == 0 || header.columns.labels == 'b') {
    throw errorAt(line, inQuotes(text) + " does not announce a rectangular NTS matrix. Start with "
                                         "1, the rows, the columns and 0.");
  }
  header.dimension = header.dimension == 0 ? header.columns.count : header.dimension;
  if ((header.dimension != 2 && header.dimension != 3) ||
      header.columns.count % header.dimension != 0) {
    throw errorAt(line,
                  "the line does not say how its columns make points. End it with DIM=2 or DIM=3.");
  }
  return header;
}

} // namespace

Landmarks parseNts(std::string_view text, const LandmarkOptions& options) {
  std::optional<Header> header;
  std::vector<Token> cells;
  for (Lines lines(text); lines.nextFilled();) {
    if (lines.text()[0] == '"' || lines.text()[0] == '\'') {
      continue;
    }
    if (!header) {
      header = readHeader(lines.text(), lines.number());
      continue;
    }
    for (const std::string_view word : splitWords(lines.text())) {
      cells.push_back({word, lines.number()});
    }
  }
  if (!header) {
    return {};
  }
  const auto& [rows, columns, dimension, missingMark] = *header;
  const std::size_t first =
      (rows.labels == 'l' ? rows.count : 0) + (columns.labels == 'l' ? columns.count : 0);
  const std::size_t lead = rows.labels == 'b' ? 1 : 0;
  const std::size_t stride = lead + columns.count;
  if (cells.size() < first || cells.size() - first != rows.count * stride) {
    throw errorAt(cells.empty() ? 1 : cells.back().line,
                  "the file has " + counted(static_cast<std::int64_t>(cells.size()), "value") +
                      " and labels, but announces " + std::to_string(first + rows.count * stride) +
                      ". Correct its first line.");
  }
  const auto labelOf = [&, isListed = lead == 0](std::size_t row) {
    return header->rows.labels == 0
               ? std::string()
               : std::string(cells[isListed ? row : first + row * stride].text);
  };

  // A row is a specimen, unless it has room for one point only.
  const bool rowsArePoints = columns.count == dimension;
  checkSpecimen(options.specimen, rowsArePoints ? 1 : rows.count);
  Landmarks landmarks;
  for (std::size_t i = 0; i < (rowsArePoints ? rows.count : columns.count / dimension); ++i) {
    const std::size_t start =
        first + lead + (rowsArePoints ? i * stride : options.specimen * stride + i * dimension);
    std::vector<std::string_view> words;
    for (std::size_t axis = 0; axis < dimension; ++axis) {
      const std::string_view word = cells[start + axis].text;
      words.push_back(missingMark && parseNumber(word, DecimalMark::Auto) == missingMark ? ""
                                                                                         : word);
    }
    landmarks.add(pointOf(words, cells[start].line), cells[start].line);
    landmarks.labels.push_back(rowsArePoints ? labelOf(i) : "");
  }
  landmarks.description = "of an NTS matrix";
  if (!rowsArePoints) {
    landmarks.description =
        "of specimen " + std::to_string(options.specimen) +
        (rows.labels != 0 ? " (" + inQuotes(labelOf(options.specimen)) + ")" : "") +
        "; the file has " + std::to_string(rows.count);
  }
  return landmarks;
}

} // namespace transformfit
