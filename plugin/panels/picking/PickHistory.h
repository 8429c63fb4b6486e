#pragma once

#include "PickState.h"

#include <QObject>

class vtkSMProxy;
class vtkSMSession;

/// Puts the changes of picks that are not yet applied on ParaView's undo stack, which by itself
/// knows only what was applied. There is one for each panel.
class PickHistory : public QObject {
  Q_OBJECT

public:
  PickHistory(vtkSMProxy& filter, QObject* parent);
  ~PickHistory() override;

  /// As a step of its own, or as a part of the one that is open.
  void record(const QString& label, const PickState& before, const PickState& after) const;

Q_SIGNALS:
  /// After an undo or a redo, once ParaView has restored its own part of that step.
  void restored(const PickState& picks);

private:
  quint32 m_filterId;
  vtkSMSession* m_session;
};
