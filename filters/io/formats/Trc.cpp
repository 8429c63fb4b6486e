#include "core/base/Text.h"
#include "io/formats/LandmarkFormats.h"
#include "io/formats/WideTable.h"

#include <array>

// Motion capture as Motion Analysis and OpenSim write it: five rows of header, and then a frame's
// number, its time and three coordinates of each marker in each row.
namespace transformfit {
namespace {

constexpr std::string_view trcSignature = "PathFileType";

/// A tab, unless a spreadsheet or a script has saved the file.
char delimiterOfTrc(std::string_view text) {
  const std::string_view line = firstLines(text, 1)[0];
  const std::size_t at = line.find_first_of("\t,;");
  return at == std::string_view::npos ? whiteSpace : line[at];
}

/// Times with few decimals repeat at a high rate.
void spreadRepeatedTimes(std::vector<double>& times, std::size_t markerCount, double rate) {
  bool repeats = false;
  for (std::size_t i = markerCount; i < times.size(); i += markerCount) {
    repeats = repeats || times[i] == times[i - markerCount];
  }
  for (std::size_t i = 0; repeats && i < times.size(); ++i) {
    const std::size_t frame = i / markerCount;
    times[i] = times[0] + static_cast<double>(frame) / rate;
  }
}

} // namespace

bool isTrc(std::string_view start) {
  const std::string_view line = firstLines(start, 1)[0];
  return startsWith(line.substr(startsWith(line, "\"") ? 1 : 0), trcSignature);
}

Landmarks parseTrc(std::string_view text, const LandmarkOptions& options) {
  const char delimiter = delimiterOfTrc(text);
  Records records(text, delimiter);
  std::array<Record, 5> header;
  for (Record& record : header) {
    while (records.next(record) && record.filledCount() == 0) {
    }
  }
  const Record& markers = header[3];
  const Record& axes = header[4];
  if (markers.filledCount() < 3 || !startsWith(lowerCase(markers.cells[0]), "frame") ||
      axes.filledCount() == 0) {
    throw errorAt(std::max<std::size_t>(markers.line, 1),
                  "the fourth row must hold Frame#, Time and the markers' names, and the fifth "
                  "their axes. Export the .trc file again.");
  }
  const auto valueOf = [&header](std::string_view key) {
    const std::vector<std::string_view>& names = header[1].cells;
    const auto index =
        static_cast<std::size_t>(std::find(names.begin(), names.end(), key) - names.begin());
    return index < std::min(names.size(), header[2].cells.size()) ? header[2].cells[index] : "";
  };

  Preamble preamble{delimiter, {"Frame#", "Time"}, 0, axes.line + 1};
  std::vector<LandmarkColumns> columns;
  for (std::size_t i = 2; i < markers.cells.size(); ++i) {
    if (const std::string label(markers.cells[i]); !label.empty()) {
      const std::size_t x = preamble.names.size();
      columns.push_back({label, {x, x + 1, x + 2}});
      preamble.names.insert(preamble.names.end(), {label + " X", label + " Y", label + " Z"});
    }
  }
  preamble.width = preamble.names.size();
  Table table(text, preamble);
  LandmarkOptions timed = options;
  timed.timeColumn = options.timeColumn.empty() ? "Time" : options.timeColumn;
  if (options.decimalMark == DecimalMark::Auto) { // The format never groups digits.
    bool hasCommas = false;
    for (std::size_t row = 0; row < table.rowCount() && !hasCommas; ++row) {
      hasCommas = table.cell(row, 1).find(',') != std::string_view::npos ||
                  table.cell(row, 2).find(',') != std::string_view::npos;
    }
    timed.decimalMark = hasCommas ? DecimalMark::Comma : DecimalMark::Point;
  }
  Landmarks landmarks = landmarksOfWideTable(table, columns, timed);
  const double rate = parseNumber(valueOf("DataRate"), timed.decimalMark).value_or(0);
  spreadRepeatedTimes(landmarks.timeOfPoint, columns.size(), rate > 1e-9 ? rate : 1);
  landmarks.unit = unitOf("x " + std::string(valueOf("Units")));
  landmarks.description = "of a TRC file";
  if (countIn(valueOf("NumFrames")) > table.rowCount()) {
    landmarks.warnings.push_back("the file announces " + inQuotes(valueOf("NumFrames")) +
                                 " frames, but has " + std::to_string(table.rowCount()) +
                                 ". Check that it was saved whole.");
  }
  return landmarks;
}

} // namespace transformfit
