#pragma once

#include "NarrowWidget.h"
#include "PairTable.h"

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

public:
  PicksWidget(vtkSMProxy* proxy, vtkSMPropertyGroup* group, QWidget* parent);

  QList<QVariant> sourcePoints() const { return m_sources; }
  QList<QVariant> targetPoints() const { return m_targets; }
  QList<QVariant> excluded() const { return asVariants(m_table->excluded()); }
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
  int pairCount() const {
    return static_cast<int>(std::min(m_sources.size(), m_targets.size()) / 3);
  }
  int missingCount() const;
  pqOutputPort* portOf(Side side) const;
  QPushButton* addButton(const QString& name, const QString& text, void (PicksWidget::*action)());

  void togglePicking();
  void takeClick(pqRenderView* view, const QPoint& pixel);
  void redoSelected();
  void deleteSelected();
  void saveAll();
  void say(const QString& remark = {});

  QList<QVariant> m_sources;
  QList<QVariant> m_targets;
  std::optional<Position> m_halfPair; ///< picked on the Input, and waiting for its partner
  std::optional<int> m_redone;        ///< the pair that the next two clicks replace

  QLabel* m_advice;
  PairTable* m_table;
  QPushButton* m_pick;
  QPushButton* m_redo;
  QPushButton* m_delete;
  QPushButton* m_save;
  Markers m_markers;
};
