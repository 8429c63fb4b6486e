#pragma once

#include <pqPropertyWidget.h>

class QPushButton;
class QScrollArea;

/// A widget that stays within the visible width of the Properties panel. At its default size that
/// is less than ParaView's own display settings take, so it scrolls sideways.
class NarrowWidget : public pqPropertyWidget {
public:
  using pqPropertyWidget::pqPropertyWidget;

protected:
  /// The one that it is in, or null.
  QScrollArea* scrollArea() const;

  /// So that a report and its matrix fit a panel of the default size.
  QFont smallerFont() const;

  /// Makes the widget one button across the panel.
  QPushButton* showOnlyButton(const QString& text);

  void showEvent(QShowEvent* event) override;
  bool eventFilter(QObject* watched, QEvent* event) override;

private:
  void fitInto(const QWidget& viewport);
};
