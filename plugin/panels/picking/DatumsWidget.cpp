#include "DatumsWidget.h"

#include "Pipeline.h"
#include "ViewClicks.h"

#include <pqPropertiesPanel.h>
#include <pqRenderView.h>
#include <vtkSMPropertyHelper.h>

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

DatumsWidget::DatumsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : NarrowWidget(proxy, parent), m_advice(new QLabel(this)) {
  setShowLabel(false);
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  const auto addButton = [&](const QString& text, int row, int column) {
    auto* button = new QPushButton(text, this);
    button->setObjectName(QString(text).remove(' '));
    layout->addWidget(button, row, column);
    return button;
  };
  for (int datum = 0; datum <= 3; ++datum) {
    m_buttons.append(datum == 0 ? addButton("Unmark", 2, 0)
                                : addButton(QString("Datum %1").arg(datum), 1, datum - 1));
    m_buttons.back()->setCheckable(true);
    connect(m_buttons.back(), &QPushButton::clicked, this,
            [this, datum](bool isOn) { choose(isOn ? datum : nothing); });
  }
  connect(addButton("Clear", 2, 1), &QPushButton::clicked, this, [this] {
    change({});
    choose(1);
  });
  m_advice->setObjectName("Advice");
  layout->addWidget(m_advice, 0, 0, 1, 3);

  addPropertyLink(this, "marks", SIGNAL(marksChanged()), property);
  connect(new ViewClicks(this), &ViewClicks::clicked, this, &DatumsWidget::takeClick);
  choose(vtkSMPropertyHelper(property).GetNumberOfElements() == 0 ? 1 : nothing);
}

void DatumsWidget::choose(int datum) {
  m_datum = datum;
  for (int index = 0; index < m_buttons.size(); ++index) {
    m_buttons[index]->setChecked(index == datum);
  }
  m_advice->setText(datum == nothing ? tr("Choose a datum to add a face to it.")
                    : datum == 0     ? tr("Click the face to unmark.")
                                     : tr("Click the face of datum %1.").arg(datum));
}

void DatumsWidget::takeClick(pqRenderView* view, const QPoint& pixel) {
  pqOutputPort* design = inputOf(*proxy(), "Input");
  if (m_datum == nothing || !isSelected() || !design) {
    return;
  }
  if (const std::optional<Position> hit = pickOn(*design, *view, pixel)) {
    change(m_marks + QList<QVariant>{(*hit)[0], (*hit)[1], (*hit)[2], m_datum});
    bool isNextMarked = m_datum == 0 || m_datum == 3;
    for (int index = 3; index < m_marks.size(); index += 4) {
      isNextMarked = isNextMarked || m_marks[index].toInt() == m_datum + 1;
    }
    choose(isNextMarked ? nothing : m_datum + 1);
  }
}

// Only the filter knows how far a face reaches, so it runs to show that.
void DatumsWidget::change(const QList<QVariant>& values) {
  m_marks = values;
  Q_EMIT marksChanged();
  for (QWidget* ancestor = parentWidget(); ancestor; ancestor = ancestor->parentWidget()) {
    if (auto* panel = qobject_cast<pqPropertiesPanel*>(ancestor)) {
      QMetaObject::invokeMethod(panel, "apply", Qt::QueuedConnection);
    }
  }
}
