#include "NoteWidget.h"

#include <vtkSMDocumentation.h>
#include <vtkSMProperty.h>

#include <QLabel>
#include <QVBoxLayout>

NoteWidget::NoteWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : NarrowWidget(proxy, parent) {
  setShowLabel(false);
  auto* label =
      new QLabel(QString(property->GetDocumentation()->GetDescription()).simplified(), this);
  label->setObjectName("Text");
  label->setWordWrap(true);
  label->setFont(smallerFont());
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(label);
}
