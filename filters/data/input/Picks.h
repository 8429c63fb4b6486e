#pragma once

#include "core/apply/Motion.h"
#include "data/Run.h"

#include <vtkPolyData.h>

class vtkTable;

namespace transformfit {

/// Two lists of coordinates as datasets that can be paired by order. The first rank holds them.
class Picks {
public:
  /// Throws `Error` unless they are whole points, as many on either side. They must outlive it.
  Picks(Run& run, const std::vector<double>& source, const std::vector<double>& target);

  /// Throws `Error`, with the run marked as waiting, while more must be picked.
  void requireEnough(Run& run, const std::set<std::string>& excluded, int needed) const;

  vtkDataObject* source() const { return m_sides[0]; }
  vtkDataObject* target() const { return m_sides[1]; }

  /// Adds `PickResiduals`: for each pair the moved pick, and the vector from there to its partner.
  void addResiduals(vtkFieldData& fields, const Motion& motion) const;

  /// With the columns that LandmarkReader takes for two sides.
  void fillTable(vtkTable& table) const;

private:
  std::size_t m_count;
  std::array<PointView, 2> m_points; ///< on every rank
  std::array<vtkNew<vtkPolyData>, 2> m_sides;
};

} // namespace transformfit
