#include "io/formats/FitTable.h"

#include "core/base/Text.h"
#include "core/groups/FitRow.h"
#include "io/text/SpreadsheetText.h"

#include <algorithm>

namespace transformfit {
namespace {

/// Rows mostly have the same columns in the same order, so the next one is tried first.
class RowWriter {
public:
  explicit RowWriter(FitTable& table) : m_table(table) {}

  void write(std::size_t row, std::string_view name, double value, std::string_view ending = {}) {
    std::vector<FitTable::Column>& columns = m_table.columns;
    const auto isWanted = [&](const FitTable::Column& column) {
      return column.name.size() == name.size() + ending.size() && startsWith(column.name, name) &&
             endsWith(column.name, ending);
    };
    if (m_next >= columns.size() || !isWanted(columns[m_next])) {
      m_next = std::find_if(columns.begin(), columns.end(), isWanted) - columns.begin();
    }
    if (m_next == columns.size()) {
      m_table.findOrAdd(std::string(name).append(ending));
    }
    columns[m_next++].numbers[row] = value;
  }

private:
  FitTable& m_table;
  std::size_t m_next = 0;
};

} // namespace

std::string matrixColumnName(int entry) {
  return {'M', static_cast<char>('1' + entry / 4), static_cast<char>('1' + entry % 4)};
}

FitTable FitTable::of(const std::vector<FitRow>& rows) {
  FitTable table;
  table.rowCount = rows.size();
  const auto addTextColumn = [&](const char* name, const auto& textOf) {
    std::transform(rows.begin(), rows.end(), table.findOrAdd(name, true).texts.begin(),
                   [&](const FitRow& row) { return withoutFormula(textOf(row)); });
  };
  addTextColumn("Name", [](const FitRow& row) { return row.name; });
  addTextColumn("Status",
                [](const FitRow& row) { return row.failure.empty() ? "OK" : row.failure; });
  addTextColumn("Model", [](const FitRow& row) { return row.model; });

  RowWriter writer(table);
  std::vector<std::optional<Map>> maps;
  maps.reserve(rows.size());
  for (const FitRow& row : rows) {
    for (const FitRow::Figure& figure : row.figures) {
      writer.write(maps.size(), figure.name, figure.value);
    }
    for (const Estimate& estimate : row.estimates) {
      writer.write(maps.size(), estimate.name, estimate.value);
    }
    for (std::size_t i = 0; i < row.estimates.size() && row.hasErrors; ++i) {
      writer.write(maps.size(), row.estimates[i].name, row.estimates[i].standardError, "SE");
    }
    maps.push_back(row.map);
  }
  if (std::any_of(rows.begin(), rows.end(), [](const FitRow& row) { return row.map; })) {
    table.setMaps(maps);
  }
  addTextColumn("Warnings", [](const FitRow& row) { return joined(row.warnings, " "); });
  return table;
}

const FitTable::Column* FitTable::find(std::string_view name) const {
  const auto found = std::find_if(columns.begin(), columns.end(),
                                  [&](const Column& column) { return column.name == name; });
  return found == columns.end() ? nullptr : &*found;
}

FitTable::Column& FitTable::findOrAdd(std::string_view name, bool isText) {
  const Column* found = find(name);
  Column& column = found ? columns[found - columns.data()] : columns.emplace_back();
  column.name = name;
  column.isText = isText;
  column.texts.resize(isText ? rowCount : 0);
  column.numbers.resize(isText ? 0 : rowCount, notANumber);
  return column;
}

void FitTable::setMaps(const std::vector<std::optional<Map>>& maps) {
  std::array<double*, 16> entries{};
  for (int entry = 0; entry < 16; ++entry) {
    entries[entry] = findOrAdd(matrixColumnName(entry)).numbers.data();
  }
  for (std::size_t row = 0; row < rowCount; ++row) {
    Matrix4 matrix = Matrix4::Constant(notANumber);
    if (const std::optional<Map>& map = maps[row]) {
      const std::vector<int>& active = activeIndices(map->dimension);
      matrix.setIdentity()(active, active) = map->matrix();
    }
    for (int entry = 0; entry < 16; ++entry) {
      entries[entry][row] = matrix(entry / 4, entry % 4);
    }
  }
}

void FitTable::appendRows(const FitTable& more) {
  const auto first = static_cast<std::ptrdiff_t>(rowCount);
  rowCount += more.rowCount;
  for (const Column& column : columns) {
    findOrAdd(column.name, column.isText);
  }
  for (const Column& column : more.columns) {
    Column& own = findOrAdd(column.name, column.isText);
    if (column.isText) {
      std::copy(column.texts.begin(), column.texts.end(), own.texts.begin() + first);
    } else {
      std::copy(column.numbers.begin(), column.numbers.end(), own.numbers.begin() + first);
    }
  }
}

} // namespace transformfit
