#include "ReportWidget.h"

#include "FirstApply.h"

#include <pqCoreUtilities.h>
#include <vtkCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>

#include <QAbstractTextDocumentLayout>
#include <QTextEdit>
#include <QVBoxLayout>

ReportWidget::ReportWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : NarrowWidget(proxy, parent), m_property(property), m_text(new QTextEdit(this)) {
  setShowLabel(false);
  m_text->setObjectName("Report");
  m_text->setReadOnly(true);
  m_text->setWordWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  m_text->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(m_text);

  connect(m_text->document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged,
          this, [this](const QSizeF& size) {
            m_text->setFixedHeight(qRound(size.height()) + 2 * m_text->frameWidth() + 2);
          });
  pqCoreUtilities::connect(property, vtkCommand::ModifiedEvent, this, SLOT(refresh()));
  refresh();
}

void ReportWidget::refresh() {
  m_text->setPlainText(QString::fromUtf8(vtkSMPropertyHelper(m_property).GetAsString()));
}

// Every filter has a report, so this is where its Apply is heard.
void ReportWidget::apply() {
  NarrowWidget::apply();
  arrangeFirstApply(*proxy());
}
