#include "PicksWidget.h"

#include "ViewClicks.h"
#include "core/base/Text.h"
#include "core/models/Model.h"
#include "io/Files.h"

#include <pqCoreUtilities.h>
#include <pqDataRepresentation.h>
#include <pqFileDialog.h>
#include <pqOutputPort.h>
#include <pqPipelineSource.h>
#include <pqRenderView.h>
#include <vtkCommand.h>
#include <vtkPVDataInformation.h>
#include <vtkPVGeneralSettings.h>
#include <vtkSMProperty.h>
#include <vtkSMProxy.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <QGridLayout>
#include <QLabel>
#include <QPushButton>

#include <cmath>
#include <set>
#include <utility>

namespace {

Position positionOf(const QList<QVariant>& values, int pair) {
  return {values[3 * pair].toDouble(), values[3 * pair + 1].toDouble(),
          values[3 * pair + 2].toDouble()};
}

void store(QList<QVariant>& values, int pair, const Position& position) {
  for (int axis = 0; axis < 3; ++axis) {
    if (3 * pair + axis < values.size()) {
      values[3 * pair + axis] = position.at(axis);
    } else {
      values.append(position.at(axis));
    }
  }
}

bool isApplied(const QList<QVariant>& values, vtkSMProxy* proxy, const char* property) {
  const std::vector<double> applied = vtkSMPropertyHelper(proxy, property).GetDoubleArray();
  return std::equal(values.begin(), values.end(), applied.begin(), applied.end(),
                    [](const QVariant& value, double other) { return value.toDouble() == other; });
}

} // namespace

PicksWidget::PicksWidget(vtkSMProxy* proxy, vtkSMPropertyGroup* /*group*/, QWidget* parent)
    : NarrowWidget(proxy, parent), m_advice(new QLabel(this)), m_table(new PairTable(this)),
      m_pick(addButton("Pick", tr("Pick"), &PicksWidget::togglePicking)),
      m_redo(addButton("Redo", tr("Redo"), &PicksWidget::redoSelected)),
      m_delete(addButton("Delete", tr("Delete"), &PicksWidget::deleteSelected)),
      m_save(addButton("Save", tr("Save"), &PicksWidget::saveAll)) {
  m_advice->setObjectName("Advice");
  m_advice->setWordWrap(true);
  m_advice->setTextFormat(Qt::RichText);
  m_advice->setAlignment(Qt::AlignTop);
  m_advice->setMinimumHeight(3 * fontMetrics().lineSpacing());
  m_pick->setCheckable(true);
  auto* layout = new QGridLayout(this);
  layout->setContentsMargins(0, 0, 0, 0);
  int column = 0;
  for (QPushButton* button : {m_pick, m_redo, m_delete, m_save}) {
    layout->addWidget(button, 0, column++);
  }
  layout->addWidget(m_advice, 1, 0, 1, column);
  layout->addWidget(m_table, 2, 0, 1, column);

  addPropertyLink(this, "sourcePoints", SIGNAL(picksChanged()), proxy->GetProperty("SourcePoints"));
  addPropertyLink(this, "targetPoints", SIGNAL(picksChanged()), proxy->GetProperty("TargetPoints"));
  addPropertyLink(this, "excluded", SIGNAL(picksChanged()), proxy->GetProperty("ExcludedPairs"));
  connect(m_table, &PairTable::ticksEdited, this, [this] {
    Q_EMIT picksChanged();
    say();
  });
  connect(m_table, &PairTable::itemSelectionChanged, this, &PicksWidget::mark);
  connect(new ViewClicks(this), &ViewClicks::clicked, this, &PicksWidget::takeClick);
  pqCoreUtilities::connect(proxy->GetProperty("PairList"), vtkCommand::ModifiedEvent, this,
                           SLOT(refresh()));
  for (const char* name : {"Transformation", "RotationAxis", "Dimension", "Method"}) {
    pqCoreUtilities::connect(proxy->GetProperty(name), vtkCommand::UncheckedPropertyModifiedEvent,
                             this, SLOT(refresh()));
  }
  for (const Side side : {Side::Source, Side::Target}) {
    if (pqOutputPort* port = portOf(side)) {
      connect(port, &pqOutputPort::visibilityChanged, this, &PicksWidget::mark);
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

void PicksWidget::setSourcePoints(const QList<QVariant>& values) {
  m_sources = values;
  refresh();
}

void PicksWidget::setTargetPoints(const QList<QVariant>& values) {
  m_targets = values;
  refresh();
}

void PicksWidget::setExcluded(const QList<QVariant>& names) {
  m_table->setExcluded(asTexts(names));
  say();
}

void PicksWidget::apply() {
  NarrowWidget::apply();
  // With Auto Apply every pair is applied, and the user goes on.
  const bool isAutomatic = vtkPVGeneralSettings::GetInstance()->GetAutoApply();
  if (missingCount() == 0 && !m_halfPair && !isAutomatic) {
    m_pick->setChecked(false);
  }
  say();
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

int PicksWidget::missingCount() const {
  using namespace transformfit;
  const auto setting = [this](const char* name) {
    return vtkSMUncheckedPropertyHelper(proxy(), name).GetAsInt();
  };
  // By the numbers of the property: Automatic, Scaled Axes and Thin Plate follow the families.
  constexpr std::array<Family, 8> families{
      Family::Translation, Family::Rigid,     Family::Euclidean,  Family::Affine,
      Family::Projective,  Family::Euclidean, Family::ScaledAxes, Family::Affine};
  const int choice = std::clamp(setting("Transformation"), 0, 7);
  const Family family = families.at(choice);
  int dimension = setting("Dimension");
  if (dimension == 0) {
    std::set<double> heights;
    for (const Side side : {Side::Source, Side::Target}) {
      if (pqOutputPort* port = portOf(side)) {
        const double* bounds = port->getDataInformation()->GetBounds();
        heights.insert({bounds[4], bounds[5]});
      }
    }
    dimension = heights.size() == 1 ? 2 : 3;
  }
  int missing =
      findModel(dimension, family, static_cast<Axis>(setting("RotationAxis"))).minimumPairs +
      setting("Method");
  for (int pair = 0; pair < pairCount(); ++pair) {
    missing -= m_table->excluded().contains(QString::number(pair)) ? 0 : 1;
  }
  return std::max(0, missing);
}

void PicksWidget::togglePicking() {
  m_halfPair.reset();
  m_redone.reset();
  refresh();
}

void PicksWidget::takeClick(pqRenderView* view, const QPoint& pixel) {
  pqOutputPort* port = portOf(m_halfPair ? Side::Target : Side::Source);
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
  if (m_halfPair) {
    const int pair = std::min(m_redone.value_or(pairCount()), pairCount());
    store(m_sources, pair, *std::exchange(m_halfPair, std::nullopt));
    store(m_targets, pair, *hit);
    m_pick->setChecked(!std::exchange(m_redone, std::nullopt));
    Q_EMIT picksChanged();
  } else {
    m_halfPair = hit;
  }
  refresh();
}

void PicksWidget::redoSelected() {
  if (const auto row = m_table->selectedRow()) {
    m_halfPair.reset();
    m_redone = row->name.toInt();
    m_pick->setChecked(true);
    refresh();
  }
}

void PicksWidget::deleteSelected() {
  const auto row = m_table->selectedRow();
  // Half a pair is the last thing done, so it goes first.
  if (row && !m_halfPair) {
    const int pair = row->name.toInt();
    for (QList<QVariant>* values : {&m_sources, &m_targets}) {
      values->erase(values->begin() + 3 * pair, values->begin() + 3 * pair + 3);
    }
    QStringList renumbered;
    for (const QString& name : m_table->excluded()) {
      if (name.toInt() != pair) {
        renumbered.append(name.toInt() > pair ? QString::number(name.toInt() - 1) : name);
      }
    }
    m_table->clearSelection();
    m_table->setExcluded(renumbered);
    m_redone.reset();
    Q_EMIT picksChanged();
  }
  m_halfPair.reset();
  refresh();
}

void PicksWidget::saveAll() {
  pqFileDialog dialog(nullptr, pqCoreUtilities::mainWidget(), tr("Save Picks"), {},
                      tr("Landmark table (*.csv)"));
  dialog.setObjectName("SavePicks");
  dialog.setFileMode(pqFileDialog::AnyFile);
  if (dialog.exec() != QDialog::Accepted) {
    return;
  }
  std::string text = "label,source_x,source_y,source_z,target_x,target_y,target_z\n";
  for (int pair = 0; pair < pairCount(); ++pair) {
    text += std::to_string(pair);
    for (const Position& position : {positionOf(m_sources, pair), positionOf(m_targets, pair)}) {
      for (const double value : position) {
        text += "," + transformfit::formatExactly(value);
      }
    }
    text += "\n";
  }
  try {
    transformfit::replaceFile(dialog.getSelectedFiles().front().toStdString(), text);
  } catch (const transformfit::Error& error) {
    qCritical("The picks were not saved: %s", error.what());
  }
}

void PicksWidget::refresh() {
  const bool isCurrent = isApplied(m_sources, proxy(), "SourcePoints") &&
                         isApplied(m_targets, proxy(), "TargetPoints");
  const std::vector<PairRow> listed = isCurrent ? listedPairs(*proxy()) : std::vector<PairRow>();
  std::vector<PairRow> rows;
  for (int pair = 0; pair < pairCount(); ++pair) {
    const QString name = QString::number(pair);
    const auto row = std::find_if(listed.begin(), listed.end(),
                                  [&](const PairRow& other) { return other.name == name; });
    rows.push_back(row != listed.end() ? *row : PairRow{name, NAN});
  }
  m_table->setRows(std::move(rows));
  m_save->setEnabled(pairCount() > 0);
  say();
}

void PicksWidget::say(const QString& remark) {
  QStringList sentences;
  const Side side = m_halfPair ? Side::Target : Side::Source;
  if (pqOutputPort* port = portOf(side); !port || !portOf(Side::Target)) {
    sentences << tr("Choose a Target with Edit &gt; Change Input.");
  } else if (m_pick->isChecked()) {
    sentences << tr("Click point %1 on <b style='color: %2'>%3</b>.")
                     .arg(QString::number(m_redone.value_or(pairCount())), colourOf(side),
                          port->getSource()->getSMName().toHtmlEscaped());
  }
  if (!remark.isEmpty()) {
    sentences << remark;
  }
  if (const int missing = missingCount(); missing > 0) {
    sentences << (missing == 1 ? tr("1 more pair is needed.")
                               : tr("%1 more pairs are needed.").arg(missing));
  } else {
    sentences << (m_pick->isChecked() ? tr("Or press Apply.") : tr("Press Pick to add pairs."));
  }
  m_advice->setText(sentences.join(' '));
}

void PicksWidget::mark() {
  const auto selected = m_table->selectedRow();
  m_redo->setEnabled(selected.has_value());
  m_delete->setEnabled(selected || m_halfPair);
  std::vector<Marker> markers;
  for (int pair = 0; pair < pairCount(); ++pair) {
    const QString name = QString::number(pair);
    const bool isChosen = selected && selected->name == name;
    if (!(m_halfPair && pair == m_redone)) {
      markers.push_back(
          {positionOf(m_sources, pair), name, Side::Source, isChosen, portOf(Side::Source)});
    }
    markers.push_back(
        {positionOf(m_targets, pair), name, Side::Target, isChosen, portOf(Side::Target)});
  }
  if (m_halfPair) {
    markers.push_back({*m_halfPair, QString::number(m_redone.value_or(pairCount())), Side::Source,
                       true, portOf(Side::Source)});
  }
  m_markers.show(isSelected() ? markers : std::vector<Marker>());
}
