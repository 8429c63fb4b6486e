#include "PickHistory.h"

#include <pqApplicationCore.h>
#include <pqUndoStack.h>
#include <vtkNew.h>
#include <vtkObjectFactory.h>
#include <vtkPVGeneralSettings.h>
#include <vtkSMProxy.h>
#include <vtkSMUndoElement.h>
#include <vtkSMUndoStack.h>
#include <vtkSMUndoStackBuilder.h>

#include <QTimer>

#include <map>

namespace {

/// Undo may delete a filter and redo make it again, with a new panel but with its old id.
struct Mailbox {
  PickHistory* history = nullptr;
  std::optional<PickState> picks;

  void deliverSoon() {
    if (history && picks) {
      QTimer::singleShot(0, history,
                         [to = history, state = *picks] { Q_EMIT to->restored(state); });
      picks.reset();
    }
  }
};

Mailbox& mailboxOf(quint32 filterId) {
  static std::map<quint32, Mailbox> mailboxes;
  return mailboxes[filterId];
}

class PickUndoElement : public vtkSMUndoElement {
public:
  static PickUndoElement* New();
  vtkTypeMacro(PickUndoElement, vtkSMUndoElement);

  int Undo() override { return this->Post(this->Before); }
  int Redo() override { return this->Post(this->After); }

  quint32 FilterId = 0;
  PickState Before;
  PickState After;

private:
  int Post(const PickState& picks) const {
    mailboxOf(this->FilterId).picks = picks;
    mailboxOf(this->FilterId).deliverSoon();
    return 1;
  }
};

vtkStandardNewMacro(PickUndoElement);

} // namespace

PickHistory::PickHistory(vtkSMProxy& filter, QObject* parent)
    : QObject(parent), m_filterId(filter.GetGlobalID()), m_session(filter.GetSession()) {
  mailboxOf(m_filterId).history = this;
  mailboxOf(m_filterId).deliverSoon();
}

PickHistory::~PickHistory() {
  if (mailboxOf(m_filterId).history == this) {
    mailboxOf(m_filterId) = {};
  }
}

void PickHistory::record(const QString& label, const PickState& before,
                         const PickState& after) const {
  // Auto Apply makes a step of each pair, and would at once apply again what was undone.
  if (vtkPVGeneralSettings::GetInstance()->GetAutoApply()) {
    return;
  }
  if (pqUndoStack* stack = pqApplicationCore::instance()->getUndoStack()) {
    constexpr int deepest = 100; // ParaView's own 10 steps would be only five pairs.
    stack->GetUndoStackBuilder()->GetUndoStack()->SetStackDepth(deepest);
  }
  const vtkNew<PickUndoElement> element;
  element->SetSession(m_session);
  element->FilterId = m_filterId;
  element->Before = before;
  element->After = after;
  const pqScopedUndoSet step(label);
  ADD_UNDO_ELEM(element);
}
