#pragma once

#include <vtkSmartPointer.h>
#include <vtkWeakPointer.h>

#include <QString>

#include <array>
#include <vector>

class pqOutputPort;
class vtkProp;
class vtkRenderer;

using Position = std::array<double, 3>;

enum class Side { Source, Target };

/// As "#rrggbb".
const char* colourOf(Side side);

/// The same but lighter, so that the markers stand out, as red, green and blue.
std::vector<double> surfaceColourOf(Side side);

struct Marker {
  Position position;
  QString text;
  Side side;
  bool isSelected = false;
  pqOutputPort* shownWith = nullptr; ///< limits it to the views that show this
};

/// Labelled dots on top of the render views. They are no part of the pipeline or of a state.
class Markers {
public:
  Markers() = default;
  Markers(const Markers&) = delete;
  Markers& operator=(const Markers&) = delete;
  ~Markers() { show({}); }

  /// Replaces those that were shown.
  void show(const std::vector<Marker>& markers);

private:
  std::vector<std::pair<vtkWeakPointer<vtkRenderer>, vtkSmartPointer<vtkProp>>> m_props;
};
