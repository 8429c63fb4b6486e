#pragma once

#include "NarrowWidget.h"

#include <QPoint>
#include <QVariant>

class pqRenderView;
class QLabel;
class QPushButton;

/// Turns clicks on the design into the marks of Mark Datums, and applies each at once.
class DatumsWidget : public NarrowWidget {
  Q_OBJECT
  Q_PROPERTY(QList<QVariant> marks READ marks WRITE setMarks NOTIFY marksChanged)

public:
  DatumsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent);

  QList<QVariant> marks() const { return m_marks; }
  void setMarks(const QList<QVariant>& values) { m_marks = values; }

Q_SIGNALS:
  void marksChanged();

private:
  /// Sets what the next click marks: a datum, 0 for none, or `nothing`.
  void choose(int datum);
  void takeClick(pqRenderView* view, const QPoint& pixel);
  void change(const QList<QVariant>& values);

  static constexpr int nothing = -1;

  QList<QVariant> m_marks;
  int m_datum = nothing;
  QList<QPushButton*> m_buttons; ///< by datum
  QLabel* m_advice;
};
