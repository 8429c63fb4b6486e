#include "io/formats/Matrices.h"
#include "io/formats/PoseColumns.h"
#include "io/text/SpreadsheetText.h"
#include "io/text/Table.h"

// Fits or poses as delimited text: with a header, or as TUM and KITTI write them without one.
namespace transformfit {
namespace {

constexpr std::size_t tumWidth = 8;
constexpr std::size_t kittiWidth = 12;

/// TUM's tools and ROS write their header as a comment.
std::vector<std::string> commentedHeaderOf(std::string_view text, const Preamble& preamble) {
  std::vector<std::string> names;
  Records records(text, preamble.delimiter);
  for (Record record; records.next(record) && record.line < preamble.firstDataLine;) {
    if (record.isComment && record.cells.size() == preamble.width) {
      names.assign(record.cells.begin(), record.cells.end());
    }
  }
  return PoseColumns(names).holdsPoses() ? names : std::vector<std::string>();
}

std::vector<std::string> namesByWidth(const Preamble& preamble, MatrixFile& file) {
  std::vector<std::string> names;
  if (preamble.width == tumWidth) {
    names = {"Time", "x", "y", "z", "qx", "qy", "qz", "qw"};
    file.note = "Read in TUM's order: time, x, y, z, qx, qy, qz, qw";
    if (preamble.delimiter != whiteSpace && preamble.delimiter != '\t') {
      file.warnings.emplace_back("without a header, the quaternion was taken to end with qw. Put "
                                 "the line time,x,y,z,qx,qy,qz,qw on top, in the order it has.");
    }
  } else if (preamble.width == kittiWidth) {
    for (int entry = 0; names.size() < kittiWidth; ++entry) {
      names.push_back(matrixColumnName(entry));
    }
    file.note = "Read in KITTI's order: the top three rows of each matrix";
  }
  return names;
}

FitTable cellsAsColumns(const Table& cells, const std::vector<std::string>& names,
                        Warnings& warnings) {
  const PoseColumns places(names);
  const std::vector<std::size_t> needed = places.numbers();
  const DecimalMark mark = cells.decimalMarkOf(needed, warnings);
  std::vector<std::size_t> rows;
  FitTable table;
  for (std::size_t row = 0; row < cells.rowCount(); ++row) {
    if (cells.isFilled(row)) {
      rows.push_back(row);
      table.lines.push_back(cells.lineOf(row));
    }
  }
  table.rowCount = rows.size();
  for (std::size_t place = 0; place < names.size(); ++place) {
    const auto isNumeric = [&](std::size_t row) {
      return isMissing(cells.cell(row, place)) || cells.valueAt(row, place, mark);
    };
    const bool isNeeded = std::count(needed.begin(), needed.end(), place) > 0;
    FitTable::Column column{names[place].empty() ? cells.nameOf(place) : names[place]};
    column.isText = !isNeeded && (place == places.name || column.name == "Warnings" ||
                                  !std::all_of(rows.begin(), rows.end(), isNumeric));
    for (const std::size_t row : rows) {
      const std::string_view cell = cells.cell(row, place);
      if (column.isText) {
        column.texts.push_back(withoutFormula(withoutGuard(std::string(cell))));
      } else if (!isNeeded && isMissing(cell)) {
        column.numbers.push_back(parseDouble(cell).value_or(notANumber)); // An error may be "inf".
      } else {
        column.numbers.push_back(cells.numberAt(row, place, mark));
      }
    }
    table.columns.push_back(std::move(column));
  }
  return table;
}

/// Any table of twelve numbers would pass for matrices, but KITTI's hold rotations.
void checkKittiRows(const FitTable& table, const std::vector<std::optional<Map>>& maps) {
  for (std::size_t row = 0; row < maps.size(); ++row) {
    const Matrix3 block = maps[row].value_or(Map()).linearPart();
    const Matrix3 products = block.transpose() * block;
    if (!(3 * products / products.trace()).isIdentity(0.02)) {
      throw errorAt(table.lines[row],
                    "these twelve numbers are no pose: by rows, their first three columns should "
                    "be a rotation. For other matrices, name the columns M11 to M34.");
    }
  }
}

} // namespace

std::optional<MatrixFile> parsePoseText(std::string_view text) {
  Preamble preamble;
  try {
    preamble = readPreamble(text, {"M11"});
  } catch (const Error&) {
    return std::nullopt; // It is no table, and the caller says what else it may be.
  }
  MatrixFile file;
  std::vector<std::string> names =
      preamble.names.empty() ? commentedHeaderOf(text, preamble) : preamble.names;
  const bool isByWidth = names.empty();
  names = isByWidth ? namesByWidth(preamble, file) : names;
  const PoseColumns places(names);
  if (!places.holdsPoses()) {
    return std::nullopt;
  }
  FitTable& table = file.table.emplace(cellsAsColumns({text, preamble}, names, file.warnings));
  const std::vector<std::optional<Map>> maps = mapsOf(table);
  if (isByWidth && places.hasMatrix()) {
    checkKittiRows(table, maps);
  }
  if (!table.find("M44")) {
    table.setMaps(maps);
  }
  return file;
}

bool startsTableOfFits(std::string_view text) {
  for (const char delimiter : {',', ';', '\t'}) {
    Records records(text, delimiter);
    if (Record header;
        records.next(header) &&
        PoseColumns(std::vector<std::string>(header.cells.begin(), header.cells.end()))
            .hasMatrix()) {
      return true;
    }
  }
  return false;
}

std::string formatFitTable(const FitTable& table) {
  std::string text;
  const auto endCell = [&](const FitTable::Column& column) {
    text += &column == &table.columns.back() ? '\n' : ',';
  };
  for (const FitTable::Column& column : table.columns) {
    text += quotedCell(withoutFormula(column.name));
    endCell(column);
  }
  for (std::size_t row = 0; row < table.rowCount; ++row) {
    for (const FitTable::Column& column : table.columns) {
      text += column.isText ? quotedCell(withoutFormula(withoutGuard(column.texts[row])))
              : std::isnan(column.numbers[row]) ? "NaN"
                                                : formatExactly(column.numbers[row]);
      endCell(column);
    }
  }
  return text;
}

} // namespace transformfit
