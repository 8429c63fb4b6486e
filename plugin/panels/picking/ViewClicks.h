#pragma once

#include "Markers.h"

#include <vtkEventQtSlotConnect.h>
#include <vtkNew.h>

#include <QObject>
#include <QPoint>

#include <optional>

class pqRenderView;

/// The place on this dataset under a pixel of the view, even where others hide it.
std::optional<Position> pickOn(pqOutputPort& port, pqRenderView& view, const QPoint& pixel);

/// Tells clicks in any render view from the drags that turn its camera, and hinders neither.
class ViewClicks : public QObject {
  Q_OBJECT

public:
  explicit ViewClicks(QObject* parent);

Q_SIGNALS:
  /// The pixel is VTK's, from the lower left.
  void clicked(pqRenderView* view, QPoint pixel);

private Q_SLOTS:
  void listen();
  void hear(vtkObject* interactor, unsigned long event);

private:
  vtkNew<vtkEventQtSlotConnect> m_connections;
  std::optional<QPoint> m_pressedAt;
};
