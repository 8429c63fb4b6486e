#include "PairsWidget.h"

#include "Tables.h"

#include <pqCoreUtilities.h>
#include <vtkCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>

#include <QVBoxLayout>

PairsWidget::PairsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : NarrowWidget(proxy, parent), m_table(new PairTable(this)) {
  setShowLabel(false);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(m_table);

  connect(m_table, &PairTable::ticksEdited, this, &PairsWidget::excludedChanged);
  connect(m_table, &PairTable::itemSelectionChanged, this, &PairsWidget::mark);
  addPropertyLink(this, "excluded", SIGNAL(excludedChanged()), property);
  pqCoreUtilities::connect(proxy->GetProperty("PairList"), vtkCommand::ModifiedEvent, this,
                           SLOT(refresh()));
  refresh();
}

void PairsWidget::refresh() {
  m_table->setRows(pairRowsOf(textsOf(*proxy(), "PairList")));
}

void PairsWidget::select() {
  NarrowWidget::select();
  mark();
}

void PairsWidget::deselect() {
  NarrowWidget::deselect();
  mark();
}

void PairsWidget::mark() {
  std::vector<Marker> markers;
  if (const auto row = m_table->selectedRow(); row && isSelected()) {
    markers = {{row->source, row->name, Side::Source, true},
               {row->target, row->name, Side::Target, true}};
  }
  m_markers.show(markers);
}
