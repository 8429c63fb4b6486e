#pragma once

#include "Markers.h"

#include <vtkWeakPointer.h>

class vtkSMProxy;

/// Gives the two sides the colours of their markers, and gives them their own back.
class SideColours {
public:
  SideColours() = default;
  SideColours(const SideColours&) = delete;
  SideColours& operator=(const SideColours&) = delete;
  ~SideColours() { clear(); }

  /// Where both are in one view, the side that is not `wanted` lets it show through.
  void show(vtkSMProxy& filter, Side wanted);
  void clear();

private:
  void set(vtkSMProxy& representation, const char* property, const std::vector<double>& values);

  struct Original {
    vtkWeakPointer<vtkSMProxy> representation;
    const char* property;
    std::vector<double> values;
    std::vector<double> ours;
  };
  std::vector<Original> m_originals;
};

/// Shows the Input and the Target in a view each, making the second unless there is one.
void showSideBySide(vtkSMProxy& filter);
