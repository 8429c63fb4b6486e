#pragma once

#include "core/sums/Points.h"

#include <optional>
#include <string>

class vtkDataArray;
class vtkDataSetAttributes;

namespace transformfit {

/// One array, or several that may hold one quantity between them, such as U_X, U_Y and U_Z.
struct ArrayGroup {
  /// How the components are told apart.
  enum class Labels {
    None,
    Unknown,  ///< names of components that tell nothing, such as H2O
    Channels, ///< names of components that are no axes, such as R, G and B
    Numbers,  ///< U1, U2, U3; or Stress:0 to Stress:5
    Axes,     ///< x, y, z, on separate arrays or on components
    Rows,     ///< x, y, z, on arrays that are vectors themselves
    Digits,   ///< 11, 22, 12
    AxisPairs ///< xx, yy, xy; or either kind, as the names of one array's components
  };

  std::string name; ///< the array's, or what the names of several share
  std::vector<vtkDataArray*> arrays;
  Labels labels = Labels::None;
  std::vector<int> entries; ///< as the labels give them
  bool isSplit = false;     ///< its labels are in the names of the arrays

  int size() const;
  bool hasTensorLabels() const { return labels >= Labels::Rows; }
  bool hasArray(const std::string& arrayName) const;

  /// The names of its arrays, with commas.
  std::string arrayNames() const;

  /// Of all components, in the order of the arrays.
  TupleReader reader() const;
};

/// Each way to read the arrays that have `count` tuples: split tensors, then split vectors, then
/// each array alone. So an array may be in several groups.
std::vector<ArrayGroup> groupsOf(vtkDataSetAttributes& attributes, std::size_t count);

/// The arrays that a text such as "u, v" lists, if there are several and all exist.
std::optional<ArrayGroup> listedGroup(vtkDataSetAttributes& attributes, std::size_t count,
                                      const std::string& list);

/// "unnamed" for one without.
std::string nameOf(vtkDataArray& array);

/// "SV_U" for "u velocity (SV_U)", as the Fluent reader may describe its arrays.
std::string withoutDescription(const std::string& name);

} // namespace transformfit
