#pragma once

#include <QStringList>

class pqOutputPort;
class pqPipelineSource;
class pqRenderView;
class vtkSMProxy;

// What the panels ask about the pipeline and its views.

/// Null for a proxy that is not in the pipeline, such as a writer.
pqPipelineSource* sourceOf(vtkSMProxy& proxy);

/// Null if the filter has no such input, or nothing is connected.
pqOutputPort* inputOf(vtkSMProxy& filter, const char* property);

QList<pqRenderView*> renderViews();
bool isShown(pqOutputPort& port, pqRenderView& view);
void setShown(pqOutputPort& port, pqRenderView& view, bool isVisible);

/// The Input's arrays of numbers. `mayTurn` limits them to those with several components, and those
/// named like one component.
QStringList arraysOf(vtkSMProxy& filter, bool mayTurn);
