#include "core/base/Text.h"
#include "io/formats/ChosenColumns.h"
#include "io/formats/LandmarkFormats.h"
#include "io/text/Tokens.h"

#include <utility>

namespace transformfit {
namespace {

struct Extent {
  std::size_t count = 0;
  char labels = 0; ///< 'l' in a list before the numbers; 'b' or 'e' at each row's beginning or end
};

struct Header {
  Extent rows;
  Extent columns;
  std::size_t dimension = 0; ///< 0 if it is not stated
  std::optional<double> missingMark;

  std::size_t listedLabels() const {
    return (rows.labels == 'l' ? rows.count : 0) + (columns.labels == 'l' ? columns.count : 0);
  }
  std::size_t stride() const {
    return columns.count + (rows.labels == 'b' || rows.labels == 'e' ? 1 : 0);
  }
  std::size_t cellCount() const { return listedLabels() + rows.count * stride(); }

  /// Of a row's first number.
  std::size_t startOf(std::size_t row) const {
    return listedLabels() + row * stride() + (rows.labels == 'b' ? 1 : 0);
  }
};

Extent extentOf(std::string_view word) {
  const char labels = word.find_last_of("lbe") == word.size() - 1 ? word.back() : '\0';
  return {countIn(word.substr(0, word.size() - (labels != 0 ? 1 : 0))), labels};
}

constexpr std::string_view ntsCommentSigns = "\"'";

/// Such as "1 12L 30 1 -999 DIM=3".
std::optional<Header> readHeader(std::string_view text) {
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
      header.missingMark = parseNumber(words[4], DecimalMark::Auto);
    }
  }
  const bool isSound = header.rows.count > 0 && header.columns.count > 0 &&
                       (header.columns.labels == 0 || header.columns.labels == 'l');
  return isSound ? std::optional(header) : std::nullopt;
}

/// NTSYS allows no spaces in a label, but other programs write them.
std::vector<Token> readCells(Lines lines, const Header& header, bool labelsHaveSpaces) {
  std::vector<Token> cells;
  while (lines.nextUncommented(ntsCommentSigns)) {
    std::string_view rest = lines.text();
    if (labelsHaveSpaces && header.rows.labels != 0 && isText(splitWords(rest).at(0))) {
      cells.push_back({std::exchange(rest, {}), lines.number()});
    }
    for (const std::string_view word : splitWords(rest)) {
      cells.push_back({word, lines.number()});
    }
  }
  return cells;
}

std::size_t dimensionOf(const Header& header, const std::vector<Token>& cells,
                        const LandmarkOptions& options) {
  const std::size_t count = header.columns.count;
  const auto divides = [count](std::size_t size) {
    return (size == 2 || size == 3) && count % size == 0;
  };
  const auto first = cells.begin() + static_cast<std::ptrdiff_t>(header.startOf(0));
  const auto onFirstLine = static_cast<std::size_t>(
      std::count_if(first, first + static_cast<std::ptrdiff_t>(count),
                    [&](const Token& cell) { return cell.line == first->line; }));
  const std::size_t onlyDivisor = divides(2) == divides(3) ? 0 : (divides(2) ? 2 : 3);
  for (const std::size_t dimension :
       {header.dimension, wantedNames(options).size(), onlyDivisor, onFirstLine}) {
    if (divides(dimension)) {
      return dimension;
    }
    if (header.dimension != 0) {
      break;
    }
  }
  throw errorAt(1, divides(2) && divides(3) && header.dimension == 0
                       ? "the file has no DIM= to say whether its points are 2D or 3D. Set "
                         "CoordinateColumns to x, y or to x, y, z."
                       : "this NTS matrix has " +
                             counted(static_cast<std::int64_t>(count), "column") +
                             ", which do not make points in 2D or 3D. Check its DIM=, and that it "
                             "holds landmarks.");
}

} // namespace

bool isNts(std::string_view start) {
  Lines lines(start);
  const auto header =
      lines.nextUncommented(ntsCommentSigns) ? readHeader(lines.text()) : std::nullopt;
  // Without these, the line could be a point.
  return header && (header->dimension != 0 || header->rows.labels != 0);
}

Landmarks parseNts(std::string_view text, const LandmarkOptions& options) {
  Lines lines(text);
  if (!lines.nextUncommented(ntsCommentSigns)) {
    return {};
  }
  const std::optional<Header> found = readHeader(lines.text());
  if (!found) {
    throw errorAt(lines.number(), inQuotes(lines.text()) +
                                      " does not announce a rectangular NTS matrix, which starts "
                                      "with 1, the rows and the columns. Check that this is one.");
  }
  const Header& header = *found;
  std::vector<Token> cells = readCells(lines, header, false);
  if (const std::size_t count = cells.size(); count != header.cellCount()) {
    const std::size_t lastLine = cells.empty() ? 1 : cells.back().line;
    cells = readCells(lines, header, true);
    if (cells.size() != header.cellCount()) {
      throw errorAt(lastLine, "the file has " + counted(static_cast<std::int64_t>(count), "value") +
                                  " and labels, but announces " +
                                  std::to_string(header.cellCount()) +
                                  ". Check that it was saved whole.");
    }
  }
  const std::size_t dimension = dimensionOf(header, cells, options);
  const auto labelOf = [&](std::size_t row) {
    const char place = header.rows.labels;
    const std::size_t inRow =
        place == 'b' ? header.startOf(row) - 1 : header.startOf(row) + header.columns.count;
    return place == 0 ? std::string_view() : cells[place == 'l' ? row : inRow].text;
  };

  // A row is a specimen, unless it has room for one point only.
  const bool rowsArePoints = header.columns.count == dimension;
  return chosenSpecimens(options, rowsArePoints ? 1 : header.rows.count, [&](std::size_t specimen) {
    const std::size_t count = rowsArePoints ? header.rows.count : header.columns.count / dimension;
    Landmarks landmarks;
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t start =
          rowsArePoints ? header.startOf(i) : header.startOf(specimen) + i * dimension;
      std::vector<std::string_view> words;
      for (std::size_t axis = 0; axis < dimension; ++axis) {
        const std::string_view word = cells[start + axis].text;
        const bool isMarked =
            header.missingMark && parseNumber(word, DecimalMark::Auto) == header.missingMark;
        words.push_back(isMarked ? "" : word);
      }
      landmarks.add(pointOf(words, cells[start].line), cells[start].line);
      landmarks.labels.emplace_back(rowsArePoints ? labelOf(i) : "");
    }
    landmarks.name = rowsArePoints ? "" : labelOf(specimen);
    landmarks.description = rowsArePoints
                                ? "of an NTS matrix"
                                : describeSpecimen(specimen, landmarks.name, header.rows.count);
    return landmarks;
  });
}

} // namespace transformfit
