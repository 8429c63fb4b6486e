#pragma once

#include "data/Run.h"

#include <vtkDoubleArray.h>
#include <vtkStringArray.h>
#include <vtkTable.h>

namespace transformfit {

/// Fills a table output. It has its columns on every rank, and its rows on the first.
template <typename Row>
class TableBuilder {
public:
  TableBuilder(Run& run, int port, const std::vector<Row>& rows)
      : m_table(*vtkTable::SafeDownCast(run.outputs[port])), m_rows(rows),
        m_rowCount(run.isFirstRank() ? rows.size() : 0) {}

  template <typename Array = vtkDoubleArray, typename ValueOf>
  void add(const char* name, const ValueOf& valueOf) {
    vtkNew<Array> column;
    column->SetName(name);
    column->SetNumberOfValues(static_cast<vtkIdType>(m_rowCount));
    for (std::size_t row = 0; row < m_rowCount; ++row) {
      column->SetValue(static_cast<vtkIdType>(row), std::invoke(valueOf, m_rows[row]));
    }
    m_table.AddColumn(column);
  }

  /// The spreadsheet sorts columns by name, so a copy goes under one that starts with a space.
  void showFirst(const std::string& name) {
    vtkNew<vtkStringArray> copy;
    copy->DeepCopy(m_table.GetColumnByName(name.c_str()));
    copy->SetName((" " + name).c_str());
    m_table.AddColumn(copy);
  }

private:
  vtkTable& m_table;
  const std::vector<Row>& m_rows;
  std::size_t m_rowCount;
};

} // namespace transformfit
