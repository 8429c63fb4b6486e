#pragma once

#include "NarrowWidget.h"
#include "PairTable.h"
#include "PickScene.h"
#include "PickState.h"

class PickHistory;
class QLabel;
class QPushButton;
class pqRenderView;
class vtkSMPropertyGroup;

/// The picks of AlignByPicking. Clicks go to the Input and to the Target in turn, and only whole
/// pairs reach the properties.
class PicksWidget : public NarrowWidget {
  Q_OBJECT
  Q_PROPERTY(
      QList<QVariant> sourcePoints READ sourcePoints WRITE setSourcePoints NOTIFY picksChanged)
  Q_PROPERTY(
      QList<QVariant> targetPoints READ targetPoints WRITE setTargetPoints NOTIFY picksChanged)
  Q_PROPERTY(QList<QVariant> excluded READ excluded WRITE setExcluded NOTIFY picksChanged)
  Q_PROPERTY(int pairCount READ pairCount)

public:
  PicksWidget(vtkSMProxy* proxy, vtkSMPropertyGroup* group, QWidget* parent);

  int pairCount() const { return m_picks.pairCount(); }
  QList<QVariant> sourcePoints() const;
  QList<QVariant> targetPoints() const;
  QList<QVariant> excluded() const { return asVariants(m_picks.excluded); }
  void setSourcePoints(const QList<QVariant>& values);
  void setTargetPoints(const QList<QVariant>& values);
  void setExcluded(const QList<QVariant>& names);

  void apply() override;
  void select() override;
  void deselect() override;

Q_SIGNALS:
  void picksChanged();

private Q_SLOTS:
  void refresh();
  void mark();

private:
  pqOutputPort* portOf(Side side) const;
  QPushButton* addButton(const QString& name, const QString& text, void (PicksWidget::*action)());

  /// As a step that can be undone.
  void change(const QString& label, const PickState& picks);
  void take(const PickState& picks);

  void togglePicking();
  void takeClick(pqRenderView* view, const QPoint& pixel);
  void redoSelected();
  void deleteSelected();
  void splitViews();
  void save();
  void load();
  void say(const QString& remark = {});

  PickState m_picks;
  int m_missingCount = 0;
  PickHistory* m_history;
  QLabel* m_advice;
  PairTable* m_table;
  QPushButton* m_pick;
  QPushButton* m_redo;
  QPushButton* m_delete;
  QPushButton* m_save;
  Markers m_markers;
  SideColours m_colours;
};
