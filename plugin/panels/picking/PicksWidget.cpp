#include "PicksWidget.h"

#include "PickHistory.h"
#include "PickPreview.h"
#include "Pipeline.h"
#include "ViewClicks.h"
#include "core/base/Error.h"

#include <pqCoreUtilities.h>
#include <pqDataRepresentation.h>
#include <pqFileDialog.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <vtkCommand.h>
#include <vtkPVGeneralSettings.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>

#include <QHBoxLayout>
#include <QLabel>
#include <QPushButton>
#include <QScrollArea>
#include <QVBoxLayout>

#include <cmath>

namespace {

std::vector<Position> positionsOf(const QList<QVariant>& values) {
  std::vector<Position> positions;
  for (int i = 0; i + 2 < values.size(); i += 3) {
    positions.push_back({values[i].toDouble(), values[i + 1].toDouble(), values[i + 2].toDouble()});
  }
  return positions;
}

QList<QVariant> coordinatesOf(const std::vector<Position>& positions) {
  QList<QVariant> values;
  for (const auto& [x, y, z] : positions) {
    values << x << y << z;
  }
  return values;
}

/// Empty if the user cancels. The file is on the client, where the picks are made.
std::string chooseFile(const QString& title, pqFileDialog::FileMode mode) {
  pqFileDialog dialog(nullptr, pqCoreUtilities::mainWidget(), title, {},
                      mode == pqFileDialog::AnyFile ? "Landmark table (*.csv)"
                                                    : "Landmark table (*.csv);;All files (*)");
  dialog.setObjectName(QString(title).remove(' '));
  dialog.setFileMode(mode);
  return dialog.exec() == QDialog::Accepted ? dialog.getSelectedFiles().front().toStdString() : "";
}

} // namespace

PicksWidget::PicksWidget(vtkSMProxy* proxy, vtkSMPropertyGroup* /*group*/, QWidget* parent)
    : NarrowWidget(proxy, parent), m_history(new PickHistory(*proxy, this)),
      m_advice(new QLabel(this)), m_table(new PairTable(this)),
      m_pick(addButton("Pick", tr("Pick"), &PicksWidget::togglePicking)),
      m_redo(addButton("Redo", tr("Repick"), &PicksWidget::redoSelected)),
      m_delete(addButton("Delete", tr("Delete"), &PicksWidget::deleteSelected)),
      m_save(addButton("Save", tr("Save"), &PicksWidget::save)) {
  m_advice->setObjectName("Advice");
  m_advice->setWordWrap(true);
  m_advice->setTextFormat(Qt::RichText);
  m_advice->setAlignment(Qt::AlignTop);
  m_advice->setMinimumHeight(2 * fontMetrics().lineSpacing());
  m_pick->setCheckable(true);
  auto* layout = new QVBoxLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  layout->setSpacing(2);
  const auto addRow = [layout](std::initializer_list<QPushButton*> buttons) {
    auto* row = new QHBoxLayout;
    for (QPushButton* button : buttons) {
      row->addWidget(button);
    }
    layout->addLayout(row);
  };
  addRow({m_pick, addButton("SideBySide", tr("Side By Side"), &PicksWidget::splitViews)});
  layout->addWidget(m_advice);
  layout->addWidget(m_table);
  addRow({m_redo, m_delete, m_save, addButton("Load", tr("Load"), &PicksWidget::load)});

  addPropertyLink(this, "sourcePoints", SIGNAL(picksChanged()), proxy->GetProperty("SourcePoints"));
  addPropertyLink(this, "targetPoints", SIGNAL(picksChanged()), proxy->GetProperty("TargetPoints"));
  addPropertyLink(this, "excluded", SIGNAL(picksChanged()), proxy->GetProperty("ExcludedPairs"));
  // Queued, since the change rebuilds the table whose item has just been ticked.
  connect(
      m_table, &PairTable::ticksEdited, this,
      [this] {
        PickState picks = m_picks;
        picks.excluded = m_table->excluded();
        change(tr("Tick Pair"), picks);
      },
      Qt::QueuedConnection);
  connect(m_table, &PairTable::itemSelectionChanged, this, &PicksWidget::mark);
  connect(new ViewClicks(this), &ViewClicks::clicked, this, &PicksWidget::takeClick);
  connect(m_history, &PickHistory::restored, this, [this](const PickState& picks) {
    m_pick->setChecked(m_pick->isChecked() || picks.halfPair);
    take(picks);
  });
  for (const char* name : PickPreview::settings()) {
    pqCoreUtilities::connect(proxy->GetProperty(name), vtkCommand::UncheckedPropertyModifiedEvent,
                             this, SLOT(refresh()));
  }
  for (const Side side : {Side::Source, Side::Target}) {
    if (pqOutputPort* port = portOf(side)) {
      connect(port, &pqOutputPort::visibilityChanged, this, &PicksWidget::mark,
              Qt::QueuedConnection);
    }
  }
  m_pick->setChecked(pairCount() == 0);
  refresh();
}

QPushButton* PicksWidget::addButton(const QString& name, const QString& text,
                                    void (PicksWidget::*action)()) {
  auto* button = new QPushButton(text, this);
  button->setObjectName(name);
  button->setMinimumWidth(fontMetrics().horizontalAdvance(text) + 12);
  connect(button, &QPushButton::clicked, this, action);
  return button;
}

QList<QVariant> PicksWidget::sourcePoints() const {
  return coordinatesOf(m_picks.sources);
}

QList<QVariant> PicksWidget::targetPoints() const {
  return coordinatesOf(m_picks.targets);
}

void PicksWidget::setSourcePoints(const QList<QVariant>& values) {
  m_picks.sources = positionsOf(values);
  refresh();
}

void PicksWidget::setTargetPoints(const QList<QVariant>& values) {
  m_picks.targets = positionsOf(values);
  refresh();
}

void PicksWidget::setExcluded(const QList<QVariant>& names) {
  m_picks.excluded = asTexts(names);
  refresh();
}

void PicksWidget::apply() {
  NarrowWidget::apply();
  m_history->record(tr("Apply"), m_picks, m_picks); // Undoing it leaves the picks to be applied.
  // With Auto Apply every pair is applied, and the user goes on.
  const bool isAutomatic = vtkPVGeneralSettings::GetInstance()->GetAutoApply();
  if (m_missingCount == 0 && !m_picks.halfPair && !isAutomatic) {
    m_pick->setChecked(false);
  }
  refresh();
}

void PicksWidget::select() {
  NarrowWidget::select();
  mark();
}

void PicksWidget::deselect() {
  NarrowWidget::deselect();
  mark();
}

pqOutputPort* PicksWidget::portOf(Side side) const {
  return inputOf(*proxy(), side == Side::Source ? "Input" : "Target");
}

void PicksWidget::change(const QString& label, const PickState& picks) {
  m_history->record(label, m_picks, picks);
  take(picks);
}

void PicksWidget::take(const PickState& picks) {
  const bool changesPairs = picks.sources != m_picks.sources || picks.targets != m_picks.targets ||
                            picks.excluded != m_picks.excluded;
  m_picks = picks;
  if (changesPairs) {
    Q_EMIT picksChanged();
  }
  refresh();
}

void PicksWidget::togglePicking() {
  m_picks.halfPair.reset();
  m_picks.redone.reset();
  refresh();
  if (QScrollArea* area = scrollArea()) {
    area->ensureWidgetVisible(m_table, 0, 0);
  }
}

void PicksWidget::takeClick(pqRenderView* view, const QPoint& pixel) {
  pqOutputPort* port = portOf(m_picks.nextSide());
  if (!m_pick->isChecked() || !isSelected() || !port) {
    return;
  }
  if (!isShown(*port, *view)) {
    say(tr("It is not shown in that view."));
    return;
  }
  const std::optional<Position> hit = pickOn(*port, *view, pixel);
  if (!hit) {
    say(tr("That click missed it."));
    return;
  }
  m_pick->setChecked(!(m_picks.halfPair && m_picks.redone));
  PickState picks = m_picks;
  picks.add(*hit);
  change(tr("Pick"), picks);
}

void PicksWidget::redoSelected() {
  if (const auto row = m_table->selectedRow()) {
    m_picks.halfPair.reset();
    m_picks.redone = row->name.toInt();
    m_pick->setChecked(true);
    refresh();
  }
}

void PicksWidget::deleteSelected() {
  PickState picks = m_picks;
  // Half a pair is the last thing done, so it goes first.
  if (const auto row = m_table->selectedRow(); row && !picks.halfPair) {
    picks.remove(row->name.toInt());
    m_table->clearSelection();
  }
  picks.halfPair.reset();
  change(tr("Delete Pick"), picks);
}

void PicksWidget::splitViews() {
  m_colours.clear();
  showSideBySide(*proxy());
  mark();
}

void PicksWidget::save() {
  try {
    if (const std::string path = chooseFile("Save Picks", pqFileDialog::AnyFile); !path.empty()) {
      savePicks(m_picks, path);
    }
  } catch (const transformfit::Error& error) {
    qCritical("The picks were not saved: %s", error.what());
  }
}

void PicksWidget::load() {
  try {
    if (const std::string path = chooseFile("Load Picks", pqFileDialog::ExistingFile);
        !path.empty()) {
      change(tr("Load Picks"), loadPicks(path));
    }
  } catch (const std::exception& error) {
    say(tr("That file was not loaded: %1").arg(QString::fromUtf8(error.what()).toHtmlEscaped()));
  }
}

void PicksWidget::refresh() {
  const PickPreview preview(*proxy(), m_picks);
  m_missingCount = preview.missingCount;
  std::vector<PairRow> rows;
  for (int pair = 0; pair < pairCount(); ++pair) {
    const QString name = QString::number(pair);
    const auto row = std::find_if(preview.rows.begin(), preview.rows.end(),
                                  [&](const PairRow& other) { return other.name == name; });
    rows.push_back(row != preview.rows.end() ? *row : PairRow{name, NAN});
  }
  m_table->setExcluded(m_picks.excluded);
  m_table->setRows(std::move(rows));
  m_save->setEnabled(pairCount() > 0);
  say();
}

void PicksWidget::say(const QString& remark) {
  QStringList sentences;
  const Side side = m_picks.nextSide();
  if (pqOutputPort* port = portOf(side); !port || !portOf(Side::Target)) {
    sentences << tr("Choose a Target with Edit &gt; Change Input.");
  } else if (m_pick->isChecked()) {
    sentences << tr("Click point %1 on <b style='color: %2'>%3</b>.")
                     .arg(QString::number(m_picks.nextPair()), colourOf(side),
                          port->getSource()->getSMName().toHtmlEscaped());
  }
  if (!remark.isEmpty()) {
    sentences << remark;
  }
  if (m_missingCount > 0) {
    sentences << (m_missingCount == 1 ? tr("1 more pair is needed.")
                                      : tr("%1 more pairs are needed.").arg(m_missingCount));
  } else {
    sentences << (m_pick->isChecked() ? tr("Or press Apply.") : tr("Press Pick to add pairs."));
  }
  m_advice->setText(sentences.join(' '));
}

void PicksWidget::mark() {
  const auto selected = m_table->selectedRow();
  m_redo->setEnabled(selected.has_value());
  m_delete->setEnabled(selected || m_picks.halfPair);
  std::vector<Marker> markers;
  for (int pair = 0; pair < pairCount(); ++pair) {
    const QString name = QString::number(pair);
    const bool isChosen = selected && selected->name == name;
    if (!(m_picks.halfPair && pair == m_picks.redone)) {
      markers.push_back(
          {m_picks.sources[pair], name, Side::Source, isChosen, portOf(Side::Source)});
    }
    markers.push_back({m_picks.targets[pair], name, Side::Target, isChosen, portOf(Side::Target)});
  }
  if (m_picks.halfPair) {
    markers.push_back({*m_picks.halfPair, QString::number(m_picks.nextPair()), Side::Source, true,
                       portOf(Side::Source)});
  }
  m_markers.show(isSelected() ? markers : std::vector<Marker>());
  if (isSelected() && m_pick->isChecked()) {
    m_colours.show(*proxy(), m_picks.nextSide());
  } else {
    m_colours.clear();
  }
}
