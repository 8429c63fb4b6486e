#include "RolesWidget.h"

#include "Pipeline.h"
#include "Tables.h"

#include <pqCoreUtilities.h>
#include <vtkCommand.h>
#include <vtkSMProxy.h>

#include <QTableWidget>
#include <QVBoxLayout>

namespace {

constexpr const char* automatic = "automatic";
constexpr const char* unturned = "unturned";

} // namespace

RolesWidget::RolesWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : NarrowWidget(proxy, parent), m_table(newEditableTable({"Array", "Role"}, this)) {
  setShowLabel(false);
  m_table->setToolTip(
      "Choose a role in place of the guess. A tensor's order can be typed. In the last "
      "row, type any other name, or the arrays of one vector with commas.");
  offerChoices(*m_table, 1,
               {automatic, unturned, "vector", "displacement", "position", "normal", "gradient",
                "axial vector", "curl", "tensor", "tensor xx yy xy", "tensor xx yy zz xy",
                "tensor xx yy zz xy yz xz", "tensor xx yy zz xy xz yz", "tensor xx yy zz yz xz xy",
                "gradient tensor xx xy xz yx yy yz zx zy zz",
                "gradient tensor xx yx zx xy yy zy xz yz zz", "engineering strain"});
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(m_table);

  connect(m_table, &QTableWidget::itemChanged, this, &RolesWidget::takeEdit);
  pqCoreUtilities::connect(property, vtkCommand::DomainModifiedEvent, this, SLOT(refresh()));
  for (vtkSMProperty* shown : {property, proxy->GetProperty("ArrayRoles")}) {
    pqCoreUtilities::connect(shown, vtkCommand::ModifiedEvent, this, SLOT(refresh()));
  }
  refresh();
}

void RolesWidget::refresh() {
  if (m_isEdited) {
    return;
  }
  QMap<QString, QString> roles;
  const QStringList chosen = textsOf(*proxy(), "ArrayRoles");
  for (int i = 0; i + 1 < chosen.size(); i += 2) {
    roles[chosen[i]] = chosen[i + 1];
  }
  for (const QString& name : textsOf(*proxy(), "UnturnedArrays")) {
    roles[name] = unturned;
  }
  QStringList names = arraysOf(*proxy(), true) + roles.keys();
  names.removeAll("");
  names.removeDuplicates();

  const QSignalBlocker blocker(m_table);
  m_table->setRowCount(0);
  for (const QString& name : names) {
    addRow(name, roles.value(name, automatic));
  }
  endInBlankRow(*m_table);
}

void RolesWidget::addRow(const QString& name, const QString& role) {
  const int row = m_table->rowCount();
  m_table->insertRow(row);
  m_table->setItem(row, 0, new QTableWidgetItem(name));
  m_table->setItem(row, 1, new QTableWidgetItem(role));
}

void RolesWidget::takeEdit() {
  m_isEdited = true;
  endInBlankRow(*m_table);
  Q_EMIT changeAvailable();
  Q_EMIT changeFinished();
}

void RolesWidget::apply() {
  NarrowWidget::apply();
  if (!m_isEdited) {
    return;
  }
  QStringList left;
  QStringList chosen;
  for (int row = 0; row < m_table->rowCount(); ++row) {
    const QStringList cells = rowOf(*m_table, row);
    const QString role = cells[1].trimmed().toLower();
    if (cells[0].isEmpty() || role.isEmpty() || role == automatic) {
      continue;
    }
    role == unturned ? left.append(cells[0]) : chosen.append(cells);
  }
  setTexts(*proxy(), "UnturnedArrays", left);
  setTexts(*proxy(), "ArrayRoles", chosen);
  proxy()->UpdateVTKObjects();
  m_isEdited = false;
}

void RolesWidget::reset() {
  NarrowWidget::reset();
  m_isEdited = false;
  refresh();
}
