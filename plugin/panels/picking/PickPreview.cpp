#include "PickPreview.h"

#include "Pipeline.h"
#include "vtkAlignByPicking.h"

#include <pqOutputPort.h>
#include <vtkCallbackCommand.h>
#include <vtkPVDataInformation.h>
#include <vtkPoints.h>
#include <vtkPolyData.h>
#include <vtkSMUncheckedPropertyHelper.h>

#include <set>

namespace {

double settingOf(vtkSMProxy& filter, const char* name) {
  return vtkSMUncheckedPropertyHelper(&filter, name).GetAsDouble();
}

int choiceOf(vtkSMProxy& filter, const char* name) {
  return vtkSMUncheckedPropertyHelper(&filter, name).GetAsInt();
}

/// Two corners of an input stand in for it: the filter asks it only whether it is flat.
void standIn(vtkSMProxy& filter, const char* property, vtkPolyData& data,
             std::set<double>& heights) {
  pqOutputPort* port = inputOf(filter, property);
  const vtkNew<vtkPoints> corners;
  corners->SetDataTypeToDouble();
  for (int side = 0; port && side < 2; ++side) {
    const double* bounds = port->getDataInformation()->GetBounds();
    corners->InsertNextPoint(bounds[side], bounds[2 + side], bounds[4 + side]);
    heights.insert(bounds[4 + side]);
  }
  data.SetPoints(corners);
}

void configure(vtkSMProxy& filter, const PickState& picks, vtkAlignByPicking& fit) {
  fit.SetTransformation(choiceOf(filter, "Transformation"));
  fit.SetKnownScale(settingOf(filter, "KnownScale"));
  fit.SetRotationAxis(choiceOf(filter, "RotationAxis"));
  fit.SetDimension(choiceOf(filter, "Dimension"));
  fit.SetMethod(choiceOf(filter, "Method"));
  fit.SetInlierThreshold(settingOf(filter, "InlierThreshold"));
  fit.SetRandomSeed(choiceOf(filter, "RandomSeed"));
  fit.SetAllowMirror(choiceOf(filter, "AllowMirror") != 0);
  fit.SetIncludeScaledAxes(choiceOf(filter, "IncludeScaledAxes") != 0);
  fit.SetSmoothing(choiceOf(filter, "Smoothing"));
  fit.SetSmoothingValue(settingOf(filter, "SmoothingValue"));
  for (int pair = 0; pair < picks.pairCount(); ++pair) {
    for (int axis = 0; axis < 3; ++axis) {
      fit.AddSourceCoordinate(picks.sources[pair].at(axis));
      fit.AddTargetCoordinate(picks.targets[pair].at(axis));
    }
  }
  for (const QString& name : picks.excluded) {
    fit.AddExcludedPair(name.toUtf8().constData());
  }
}

} // namespace

PickPreview::PickPreview(vtkSMProxy& filter, const PickState& picks) {
  const vtkNew<vtkAlignByPicking> fit;
  configure(filter, picks, *fit);
  const std::array<vtkNew<vtkPolyData>, 2> inputs;
  std::set<double> heights;
  for (int port = 0; port < 2; ++port) {
    standIn(filter, port == 0 ? "Input" : "Target", *inputs.at(port), heights);
    fit->SetInputDataObject(port, inputs.at(port));
  }
  missingCount = fit->GetMinimumPairs(heights.size() == 1);
  for (int pair = 0; pair < picks.pairCount(); ++pair) {
    missingCount -= missingCount > 0 && !picks.excluded.contains(QString::number(pair)) ? 1 : 0;
  }
  if (missingCount > 0) {
    return;
  }
  const vtkNew<vtkCallbackCommand> silence; // Apply will say what is wrong.
  fit->AddObserver(vtkCommand::ErrorEvent, silence);
  fit->AddObserver(vtkCommand::WarningEvent, silence);
  fit->Update();
  QStringList texts;
  for (vtkIdType index = 0; index < fit->GetPairList()->GetNumberOfValues(); ++index) {
    texts.append(QString::fromStdString(fit->GetPairList()->GetValue(index)));
  }
  rows = pairRowsOf(texts);
}

const std::vector<const char*>& PickPreview::settings() {
  static const std::vector<const char*> names{"Transformation", "RotationAxis",      "Dimension",
                                              "Method",         "InlierThreshold",   "RandomSeed",
                                              "AllowMirror",    "IncludeScaledAxes", "Smoothing",
                                              "SmoothingValue", "KnownScale"};
  return names;
}
