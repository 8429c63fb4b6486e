#include "NarrowWidget.h"

#include <QEvent>
#include <QPushButton>
#include <QScrollArea>
#include <QVBoxLayout>

QScrollArea* NarrowWidget::scrollArea() const {
  for (QWidget* ancestor = parentWidget(); ancestor; ancestor = ancestor->parentWidget()) {
    if (auto* area = qobject_cast<QScrollArea*>(ancestor)) {
      return area;
    }
  }
  return nullptr;
}

QPushButton* NarrowWidget::showOnlyButton(const QString& text) {
  setShowLabel(false);
  auto* button = new QPushButton(text, this);
  button->setObjectName("Button");
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->addWidget(button);
  return button;
}

void NarrowWidget::showEvent(QShowEvent* event) {
  pqPropertyWidget::showEvent(event);
  if (QScrollArea* area = scrollArea()) {
    area->viewport()->installEventFilter(this);
    fitInto(*area->viewport());
  }
}

bool NarrowWidget::eventFilter(QObject* watched, QEvent* event) {
  if (event->type() == QEvent::Resize && watched->isWidgetType()) {
    fitInto(*qobject_cast<QWidget*>(watched));
  }
  return pqPropertyWidget::eventFilter(watched, event);
}

void NarrowWidget::fitInto(const QWidget& viewport) {
  setMaximumWidth(qMax(viewport.width(), minimumSizeHint().width()));
}

QFont NarrowWidget::smallerFont() const {
  QFont smaller = font();
  smaller.setPointSizeF(0.88 * QFontInfo(smaller).pointSizeF());
  return smaller;
}
