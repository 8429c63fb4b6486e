#include "Markers.h"

#include "Pipeline.h"

#include <pqRenderView.h>
#include <vtkActor2D.h>
#include <vtkCellArray.h>
#include <vtkPVRenderView.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkPolyDataMapper2D.h>
#include <vtkProperty2D.h>
#include <vtkRenderer.h>
#include <vtkSMProxy.h>
#include <vtkTextActor.h>
#include <vtkTextProperty.h>

#include <QColor>

#include <cmath>

namespace {

void anchor(vtkActor2D& actor, const Position& position) {
  actor.GetPositionCoordinate()->SetCoordinateSystemToWorld();
  actor.GetPositionCoordinate()->SetValue(position.data());
  actor.PickableOff();
}

vtkSmartPointer<vtkProp> discAt(const Position& position, double radius, const QColor& colour) {
  constexpr int corners = 16;
  vtkNew<vtkPoints> points;
  vtkNew<vtkCellArray> outline;
  outline->InsertNextCell(corners);
  for (int corner = 0; corner < corners; ++corner) {
    const double angle = corner * 8 * std::atan(1.0) / corners;
    outline->InsertCellPoint(
        points->InsertNextPoint(radius * std::cos(angle), radius * std::sin(angle), 0));
  }
  vtkNew<vtkPolyData> disc;
  disc->SetPoints(points);
  disc->SetPolys(outline);
  vtkNew<vtkPolyDataMapper2D> mapper;
  mapper->SetInputData(disc);
  auto actor = vtkSmartPointer<vtkActor2D>::New();
  actor->SetMapper(mapper);
  actor->GetProperty()->SetColor(colour.redF(), colour.greenF(), colour.blueF());
  anchor(*actor, position);
  return actor;
}

/// Above the dot for one side and below it for the other, so that a close pair stays legible.
vtkSmartPointer<vtkProp> labelOf(const Marker& marker, const QColor& colour) {
  auto label = vtkSmartPointer<vtkTextActor>::New();
  // VTK would take $...$ for a formula and | for a column break.
  const QString text = marker.text.left(40).replace('$', "\\$").replace('|', QChar(0xA6));
  label->SetInput(QString(" " + text + " ").toUtf8().constData());
  vtkTextProperty& style = *label->GetTextProperty();
  style.SetFontSize(marker.isSelected ? 18 : 14);
  style.BoldOn();
  style.SetColor(1, 1, 1);
  style.SetBackgroundColor(colour.redF(), colour.greenF(), colour.blueF());
  style.SetBackgroundOpacity(1);
  style.SetJustificationToCentered();
  const bool isAbove = marker.side == Side::Source;
  style.SetVerticalJustification(isAbove ? VTK_TEXT_BOTTOM : VTK_TEXT_TOP);

  vtkNew<vtkCoordinate> dot;
  dot->SetCoordinateSystemToWorld();
  dot->SetValue(marker.position.data());
  label->GetPositionCoordinate()->SetReferenceCoordinate(dot);
  label->SetPosition(0, isAbove ? 10 : -10);
  label->PickableOff();
  return label;
}

} // namespace

const char* colourOf(Side side) {
  return side == Side::Source ? "#d95f02" : "#1f6fc4";
}

std::vector<double> surfaceColourOf(Side side) {
  const QColor colour = QColor(colourOf(side)).lighter(165);
  return {colour.redF(), colour.greenF(), colour.blueF()};
}

void Markers::show(const std::vector<Marker>& markers) {
  if (markers.empty() && m_props.empty()) {
    return;
  }
  for (const auto& [renderer, prop] : m_props) {
    if (renderer) {
      renderer->RemoveViewProp(prop);
    }
  }
  m_props.clear();
  for (pqRenderView* view : renderViews()) {
    vtkRenderer* overlay = vtkPVRenderView::SafeDownCast(view->getProxy()->GetClientSideObject())
                               ->GetRenderer(vtkPVRenderView::NON_COMPOSITED_RENDERER);
    for (const Marker& marker : markers) {
      if (!marker.shownWith || isShown(*marker.shownWith, *view)) {
        const QColor colour(colourOf(marker.side));
        const double radius = marker.isSelected ? 7 : 4;
        for (const auto& prop :
             {discAt(marker.position, radius + 2, marker.isSelected ? Qt::yellow : Qt::white),
              discAt(marker.position, radius, colour), labelOf(marker, colour)}) {
          overlay->AddViewProp(prop);
          m_props.emplace_back(overlay, prop);
        }
      }
    }
    view->render();
  }
}
