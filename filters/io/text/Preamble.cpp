#include "io/text/Preamble.h"

#include "core/base/Text.h"
#include "io/text/CoordinateGroups.h"
#include "io/text/NumberText.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace transformfit {
namespace {

bool holdsPoint(const Record& record) {
  return !record.isComment && record.numberCount() >= 2;
}

bool namesCoordinates(const Record& record, const std::vector<std::string>& wantedNames) {
  const auto isPresent = [&](const std::string& wanted) {
    return std::any_of(record.cells.begin(), record.cells.end(),
                       [&](std::string_view cell) { return lowerCase(cell) == lowerCase(wanted); });
  };
  return !holdsPoint(record) &&
         (!findCoordinateGroups(record.cells).empty() ||
          (!wantedNames.empty() && std::all_of(wantedNames.begin(), wantedNames.end(), isPresent)));
}

/// The start of the text, as one delimiter splits it.
struct Probe {
  char delimiter;
  Records reader;
  std::vector<Record> records;
  std::string failure;
  std::size_t width = 0; ///< that of the rows which hold the most numbers
  std::size_t digits = 0;
  std::size_t textCells = 0;
  bool hasNamedHeader = false; ///< of that width

  Probe(TableSource source, char candidate) : delimiter(candidate), reader(source, candidate) {
    try {
      read();
    } catch (const Error& error) {
      failure = error.what();
    }
    std::map<std::size_t, std::size_t> numbersAtWidth;
    for (const Record& record : records) {
      if (holdsPoint(record)) {
        numbersAtWidth[record.cells.size()] += record.numberCount();
        width = numbersAtWidth[record.cells.size()] >= numbersAtWidth[width] ? record.cells.size()
                                                                             : width;
      }
    }
    for (const Record& record : records) {
      if (holdsPoint(record) && record.cells.size() == width) {
        std::for_each(record.cells.begin(), record.cells.end(), [this](auto cell) { tally(cell); });
      }
    }
    const auto firstPoint = std::find_if(records.begin(), records.end(), holdsPoint);
    hasNamedHeader =
        digits > 0 && std::any_of(records.begin(), firstPoint, [&](const Record& record) {
          return !record.isComment && record.cells.size() == width && namesCoordinates(record, {});
        });
  }

  void read() {
    std::size_t cells = 0;
    Record record;
    for (std::size_t rows = 0;
         rows < 2 * preambleLimit && cells < lineLengthLimit && reader.next(record);) {
      // Of a run of comments only the last can be a header.
      if (record.isComment && !records.empty() && records.back().isComment) {
        records.pop_back();
      }
      rows += record.isComment ? 0 : 1;
      cells += record.isComment ? 0 : record.cells.size();
      records.push_back(record);
    }
  }

  void tally(std::string_view cell) {
    if (isNumber(cell)) {
      digits +=
          std::count_if(cell.begin(), cell.end(), [](char c) { return c >= '0' && c <= '9'; });
    } else {
      textCells += cell.empty() ? 0 : 1;
    }
  }

  /// The right delimiter gives each column its name, or else leaves the most digits in cells that
  /// are numbers. A note may hold more digits than the coordinates.
  bool beats(const Probe& other) const {
    return std::tie(hasNamedHeader, digits, other.textCells) >
           std::tie(other.hasNamedHeader, other.digits, textCells);
  }
};

/// Whether a row just before the first full point is a point with gaps rather than a title.
bool isBrokenPoint(const Record& record, const Record& following, const Probe& probe) {
  if (record.isComment || record.cells.size() != probe.width) {
    return false;
  }
  std::size_t misplacedTexts = 0;
  for (std::size_t i = 0; i < probe.width && i < following.cells.size(); ++i) {
    misplacedTexts += isText(record.cells[i]) && !isText(following.cells[i]) ? 1 : 0;
  }
  if (record.filledCount() == 1 && isText(record.cells[0])) {
    // A spreadsheet pads a title with empty cells, which makes it look like a label without a
    // point.
    return misplacedTexts == 0 && following.line == record.line + 1 &&
           splitWords(record.cells[0]).size() <= 2;
  }
  return record.filledCount() > 0 &&
         (misplacedTexts == 0 || (record.numberCount() > 0 && probe.delimiter != whiteSpace));
}

/// A row such as "Nominal, Measured" above "X, Y, X, Y" tells the repeated names apart. Only the
/// order of its headings counts, since they may stand anywhere over their columns.
void addHeadings(const Record& above, std::vector<std::string>& names) {
  std::map<std::string, std::vector<std::size_t>> columnsOfName;
  for (std::size_t column = 0; column < names.size(); ++column) {
    columnsOfName[names[column]].push_back(column);
  }
  columnsOfName.erase("");
  std::vector<std::string> headings;
  for (std::size_t column = 0; column < above.cells.size(); ++column) {
    const std::string_view cell = above.cells[column];
    const auto below = above.cells.size() == names.size() ? columnsOfName.find(names[column])
                                                          : columnsOfName.end();
    const bool isOverSingle = below != columnsOfName.end() && below->second.size() == 1;
    const bool isOverBlank = above.cells.size() == names.size() && names[column].empty();
    if (isText(cell) && !isOverSingle && !isOverBlank &&
        (headings.empty() || headings.back() != cell)) {
      headings.emplace_back(cell);
    }
  }
  for (const auto& [name, columns] : columnsOfName) {
    for (std::size_t i = 0; i < columns.size() && columns.size() == headings.size(); ++i) {
      names[columns[i]] = headings.size() > 1 ? headings[i] + " " + name : name;
    }
  }
}

Preamble withHeader(const Probe& probe, const Record& header) {
  Preamble preamble{
      probe.delimiter, {header.cells.begin(), header.cells.end()}, 0, header.line + 1};
  if (&header != probe.records.data()) {
    addHeadings(*(&header - 1), preamble.names);
  }
  // R leaves its row names out of the header: they are text, or count from 1.
  bool hasRowNames =
      preamble.names.size() + 1 == probe.width && labelLikelihood(header.cells[0]) == 0;
  std::size_t row = 0;
  for (const Record& record : probe.records) {
    if (record.line > header.line && !record.isComment && !record.cells.empty()) {
      const bool counts = record.cells[0] == std::to_string(++row);
      hasRowNames =
          hasRowNames && !record.cells.back().empty() && (counts || !isNumber(record.cells[0]));
    }
  }
  if (hasRowNames) {
    preamble.names.insert(preamble.names.begin(), "");
  }
  preamble.width = preamble.names.size();
  return preamble;
}

Preamble interpret(const Probe& probe, const std::vector<std::string>& wantedNames) {
  const std::vector<Record>& records = probe.records;
  auto first = std::find_if(records.begin(), records.end(), [&](const Record& record) {
    return holdsPoint(record) &&
           (record.cells.size() == probe.width || record.numberCount() + 1 >= record.filledCount());
  });
  const auto isNamedHeader = [&](const Record& record) {
    const bool fits =
        !record.isComment || (record.cells.size() == probe.width && record.line < first->line);
    return fits && namesCoordinates(record, wantedNames);
  };
  // The last before the numbers, since a title may mention x and y too; else the first after, since
  // a title may hold numbers.
  const auto before =
      std::find_if(std::make_reverse_iterator(first), records.rend(), isNamedHeader);
  if (before != records.rend() &&
      (probe.delimiter != whiteSpace || before->cells.size() <= probe.width)) {
    return withHeader(probe, *before);
  }
  const auto after = std::find_if(first, records.end(), isNamedHeader);
  if (after != records.end() &&
      std::count_if(first, after, holdsPoint) <= std::count_if(after, records.end(), holdsPoint)) {
    return withHeader(probe, *after);
  }

  const Record& example = *first;
  while (first != records.begin() && isBrokenPoint(*(first - 1), example, probe)) {
    --first;
  }
  const auto header =
      std::find_if(std::make_reverse_iterator(first), records.rend(),
                   [](const Record& r) { return !r.isComment && r.filledCount() > 0; });
  if (header != records.rend() && header->numberCount() == 0 && header->filledCount() >= 2 &&
      header->cells.size() == probe.width) {
    return withHeader(probe, *header);
  }
  return {probe.delimiter, {}, probe.width, first->line};
}

} // namespace

Preamble readPreamble(TableSource source, const std::vector<std::string>& wantedNames) {
  std::deque<Probe> probes;
  const Probe* best = nullptr;
  for (const char delimiter : delimitersOf(source, {'\t', ';', '|', whiteSpace, ','})) {
    const Probe& probe = probes.emplace_back(source, delimiter);
    best = !best || probe.beats(*best) ? &probe : best;
  }
  if (best->digits > 0) {
    return interpret(*best, wantedNames);
  }
  for (const Probe& probe : probes) {
    if (!probe.failure.empty()) {
      throw Error(probe.failure);
    }
  }
  throw errorAt(best->records.empty() ? 1 : best->records.back().line,
                "no row up to here holds a point. Give two or three numbers on each line, "
                "separated by commas, semicolons, tabs or spaces.");
}

} // namespace transformfit
