#include "ReportWidget.h"

#include "FirstApply.h"
#include "MatrixWidget.h"
#include "PairsWidget.h"
#include "Pipeline.h"

#include <pqCoreUtilities.h>
#include <pqPipelineSource.h>
#include <pqProxyWidget.h>
#include <vtkCommand.h>
#include <vtkSMProperty.h>
#include <vtkSMPropertyHelper.h>
#include <vtkSMPropertyIterator.h>
#include <vtkSMProxy.h>
#include <vtkSmartPointer.h>

#include <QAbstractTextDocumentLayout>
#include <QRegularExpression>
#include <QScrollArea>
#include <QScrollBar>
#include <QTextEdit>
#include <QVBoxLayout>

#include <utility>

namespace {

/// Invalid for a line of the summary.
QColor backgroundOf(const QString& line) {
  return line.startsWith("Error: ")     ? QColor(0xf8c4c0)
         : line.startsWith("Warning: ") ? QColor(0xffe9a8)
                                        : QColor();
}

bool isAlert(const QString& line) {
  return backgroundOf(line).isValid();
}

/// As plain text, since messages quote what files hold.
void fill(QTextEdit& edit, QStringList lines) {
  std::stable_partition(lines.begin(), lines.end(), isAlert);
  edit.clear();
  QTextCursor cursor(edit.document());
  for (int index = 0; index < lines.size(); ++index) {
    QTextBlockFormat block;
    QTextCharFormat letters;
    if (const QColor background = backgroundOf(lines[index]); background.isValid()) {
      block.setBackground(background);
      block.setBottomMargin(3);
      letters.setForeground(Qt::black);
    }
    index == 0 ? cursor.setBlockFormat(block) : cursor.insertBlock(block);
    cursor.insertText(lines[index], letters);
  }
}

/// The names of the advanced properties whose labels stand in the text.
QStringList advancedSettingsIn(vtkSMProxy& proxy, const QString& text) {
  QStringList names;
  const auto entry = vtk::TakeSmartPointer(proxy.NewPropertyIterator());
  for (entry->Begin(); !text.isEmpty() && !entry->IsAtEnd(); entry->Next()) {
    vtkSMProperty& property = *entry->GetProperty();
    const QRegularExpression label("\\b" + QRegularExpression::escape(property.GetXMLLabel()) +
                                   "\\b");
    if (QString(property.GetPanelVisibility()) == "advanced" && text.contains(label)) {
      names.append(entry->GetKey());
    }
  }
  return names;
}

} // namespace

ReportWidget::ReportWidget(vtkSMProxy* proxy, vtkSMProperty* property, QWidget* parent)
    : NarrowWidget(proxy, parent), m_property(property), m_text(new QTextEdit(this)),
      m_matrix(new MatrixWidget(*proxy, this)) {
  setShowLabel(false);
  m_text->setObjectName("Report");
  m_text->setReadOnly(true);
  m_text->setWordWrapMode(QTextOption::WrapAtWordBoundaryOrAnywhere);
  m_text->setVerticalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  m_text->setHorizontalScrollBarPolicy(Qt::ScrollBarAlwaysOff);
  m_text->document()->setDocumentMargin(2);
  m_text->setFont(smallerFont());
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  layout->addWidget(m_text);
  layout->addWidget(m_matrix);

  // Queued, since a new height can bring a scroll bar, which lays the text out again.
  connect(m_text->document()->documentLayout(), &QAbstractTextDocumentLayout::documentSizeChanged,
          this, &ReportWidget::fitHeight, Qt::QueuedConnection);
  pqCoreUtilities::connect(property, vtkCommand::ModifiedEvent, this, SLOT(refresh()));
  if (pqPipelineSource* source = sourceOf(*proxy)) {
    // The matrix may change in digits that the summary does not show.
    connect(source, qOverload<pqPipelineSource*>(&pqPipelineSource::dataUpdated), m_matrix,
            &MatrixWidget::refresh);
    // Queued, since a filter is marked as new only after its panel is made.
    QMetaObject::invokeMethod(
        this, [proxy] { revealInputs(*proxy); }, Qt::QueuedConnection);
  }
  refresh();
  m_matrix->refresh();
}

void ReportWidget::refresh() {
  const QString report = QString::fromUtf8(vtkSMPropertyHelper(m_property).GetAsString());
  const QStringList lines = report.split('\n');
  QStringList alerts;
  std::copy_if(lines.begin(), lines.end(), std::back_inserter(alerts), isAlert);
  m_hasAlert = !alerts.isEmpty();
  fill(*m_text, lines);
  m_text->moveCursor(QTextCursor::Start);
  if (m_hasAlert) {
    scrollIntoView();
  }
  m_text->setVisible(!report.isEmpty());
  // Queued, since this may be in the middle of an Apply.
  QMetaObject::invokeMethod(
      this, [this, text = alerts.join('\n')] { showSettingsNamedIn(text); }, Qt::QueuedConnection);
}

void ReportWidget::fitHeight() {
  constexpr int mostLinesWithAlert = 8;
  const int wanted = qRound(m_text->document()->size().height()) + 2;
  const int most = m_hasAlert ? mostLinesWithAlert * m_text->fontMetrics().lineSpacing() : wanted;
  m_text->setVerticalScrollBarPolicy(wanted > most ? Qt::ScrollBarAlwaysOn
                                                   : Qt::ScrollBarAlwaysOff);
  m_text->setFixedHeight(std::min(wanted, most) + 2 * m_text->frameWidth());
}

// These are second widgets of the properties. ParaView keeps both alike, and applies the first.
void ReportWidget::showSettingsNamedIn(const QString& alerts) {
  const QStringList names = advancedSettingsIn(*proxy(), alerts);
  if (std::exchange(m_settingNames, names) == names) {
    return;
  }
  delete std::exchange(m_settings, nullptr);
  if (!names.isEmpty()) {
    m_settings = new pqProxyWidget(proxy(), names, false, this);
    m_settings->setObjectName("Settings");
    m_settings->filterWidgets(true);
    connect(m_settings, &pqProxyWidget::changeAvailable, this, &ReportWidget::changeAvailable);
    connect(m_settings, &pqProxyWidget::changeFinished, this, &ReportWidget::changeFinished);
    qobject_cast<QBoxLayout*>(layout())->insertWidget(1, m_settings);
  }
}

// ParaView disables the widget of a property that cannot be set, but this one has buttons.
void ReportWidget::changeEvent(QEvent* event) {
  NarrowWidget::changeEvent(event);
  if (event->type() == QEvent::EnabledChange && testAttribute(Qt::WA_ForceDisabled)) {
    QMetaObject::invokeMethod(
        this, [this] { setEnabled(true); }, Qt::QueuedConnection);
  }
}

// Every filter has a report, so this is where its Apply is heard.
void ReportWidget::apply() {
  NarrowWidget::apply();
  proxy()->InvokeCommand(isVisible() ? "NotePanel" : "NoteHiddenPanel");
  arrangeFirstApply(*proxy());
  // Someone who works through the table of pairs sees the result there.
  const auto* pairs = parentWidget()->findChild<PairsWidget*>();
  if (!pairs || pairs->visibleRegion().isEmpty() || m_text->isHidden()) {
    scrollIntoView();
  }
}

void ReportWidget::scrollIntoView() const {
  if (QScrollArea* area = scrollArea(); area && isVisible()) {
    area->verticalScrollBar()->setValue(0);
  }
}
