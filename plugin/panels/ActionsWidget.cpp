#include "ActionsWidget.h"

#include "Pipeline.h"

#include <pqCoreUtilities.h>
#include <pqFileDialog.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqServer.h>
#include <pqTimeKeeper.h>
#include <pqUndoStack.h>
#include <vtkCommand.h>
#include <vtkDataObject.h>
#include <vtkPVDataInformation.h>
#include <vtkPVXMLElement.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMProxy.h>
#include <vtkSMTrace.h>

#ifdef TRANSFORMFIT_HAS_PYTHON
#include <vtkPythonInterpreter.h>
#endif

#include <QGridLayout>
#include <QPushButton>

#include <optional>

namespace {

#ifdef TRANSFORMFIT_HAS_PYTHON
constexpr bool hasPython = true;
void runPython(const QString& code) {
  vtkPythonInterpreter::RunSimpleString(code.toUtf8().constData());
}
#else
constexpr bool hasPython = false;
void runPython(const QString& /*code*/) {}
#endif

} // namespace

ActionsWidget::ActionsWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : NarrowWidget(proxy, parent), m_layout(new QGridLayout(this)) {
  setShowLabel(false);
  m_layout->setContentsMargins(0, 0, 0, 0);
  m_layout->setSpacing(2);
  vtkPVXMLElement& hints = *property->GetHints();
  for (unsigned index = 0; hasPython && index < hints.GetNumberOfNestedElements(); ++index) {
    vtkPVXMLElement* action = hints.GetNestedElement(index);
    const QString label = action->GetAttributeOrEmpty("label");
    auto* button = new QPushButton(label, this);
    button->setObjectName(QString(label).remove(' '));
    button->setFocusPolicy(Qt::TabFocus); // The panel scrolls when a focused button goes.
    button->setToolTip(QString(action->GetCharacterData()).simplified());
    connect(button, &QPushButton::clicked, this, [this, action] { press(*action); });
    m_buttons.emplace_back(button, action);
  }
  // Queued, since the report changes while the filter is being updated.
  if (pqPipelineSource* source = sourceOf(*proxy)) {
    connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), this,
            &ActionsWidget::refresh, Qt::QueuedConnection);
    connect(source, &pqProxy::modifiedStateChanged, this, &ActionsWidget::refresh,
            Qt::QueuedConnection);
  }
  pqCoreUtilities::connect(proxy->GetProperty("Report"), vtkCommand::ModifiedEvent, this,
                           SLOT(refresh()), Qt::QueuedConnection);
  refresh();
}

bool ActionsWidget::suits(vtkPVXMLElement& action) const {
  pqPipelineSource* source = sourceOf(*proxy());
  const QString report = QString::fromUtf8(vtkSMPropertyHelper(proxy(), "Report").GetAsString());
  if (!source || report.isEmpty() || !report.contains(action.GetAttributeOrEmpty("report"))) {
    return false;
  }
  const char* field = action.GetAttribute("field");
  vtkPVDataInformation& output = *source->getOutputPort(0)->getDataInformation();
  return (!field || output.GetArrayInformation(field, vtkDataObject::FIELD)) &&
         (!action.GetAttribute("time") ||
          (output.GetHasTime() &&
           source->getServer()->getTimeKeeper()->getNumberOfTimeStepValues() > 1));
}

void ActionsWidget::refresh() {
  int shown = 0;
  for (const auto& [button, action] : m_buttons) {
    const bool isShown = suits(*action);
    m_layout->removeWidget(button);
    button->setVisible(isShown);
    if (isShown) {
      m_layout->addWidget(button, shown / 2, shown % 2);
      ++shown;
    }
  }
}

void ActionsWidget::press(vtkPVXMLElement& action) {
  const QString label = action.GetAttributeOrEmpty("label");
  QString arguments;
  if (const char* types = action.GetAttribute("files")) {
    pqServer* server = action.GetAttribute("on_client") ? nullptr : sourceOf(*proxy())->getServer();
    pqFileDialog dialog(server, pqCoreUtilities::mainWidget(), label, {}, types);
    dialog.setObjectName(QString(label).remove(' '));
    dialog.setFileMode(pqFileDialog::AnyFile);
    if (dialog.exec() != QDialog::Accepted) {
      return;
    }
    // As hexadecimal digits, so that no name can be taken for code.
    arguments = QString("bytes.fromhex('%1').decode()")
                    .arg(QString(dialog.getSelectedFiles().front().toUtf8().toHex()));
  }
  const pqScopedUndoSet step(label);
  std::optional<pqScopedUndoExclude> leavesNothing;
  if (!arguments.isEmpty()) {
    leavesNothing.emplace();
  }
  SM_SCOPED_TRACE(BlockTraceItems); // The one call is recorded in the place of its steps.
  // The first import lets Python find the modules of plugins.
  runPython(QString("__import__('paraview.simple')\n"
                    "__import__('transformfit._buttons')._buttons.press('%1', %2, [%3])\n")
                .arg(action.GetAttributeOrEmpty("call"))
                .arg(proxy()->GetGlobalID())
                .arg(arguments));
}
