#pragma once

#include "core/models/Map.h"
#include "core/sums/Executor.h"

#include <optional>

class vtkDataObject;
class vtkFieldData;

namespace transformfit {

/// A map as field data holds it. `TransformationMatrix` always decides; `CentredMatrix`,
/// `CentredOrigins` and `CentredCovariance` add digits and errors while they agree with it.
struct StoredMap {
  Map map;

  struct Errors {
    Map frame; ///< the map whose centred entries `covariance` is about
    EntryMatrix covariance;
    EntryMatrix free = EntryMatrix::Zero(); ///< its part for motions that a shape leaves free
  };
  std::optional<Errors> errors;

  StoredMap inverse() const;

  /// With errors if both have them, which count as independent.
  StoredMap after(const StoredMap& first) const;

  void addTo(vtkFieldData& fields) const;

  /// Those that moved data carry, if they do. The same on all ranks.
  static std::optional<Errors> errorsOf(Executor& executor, vtkDataObject& data);

  /// From whichever rank has it. Throws `Error`, calling the input `role`, if none does.
  static StoredMap read(Executor& executor, vtkDataObject& data, const std::string& role);
};

/// For each entry of the `TransformationMatrix`, by rows, its coefficient's name and its value.
std::vector<std::string> matrixCellsOf(vtkFieldData& results);

/// The `TransformationMatrix` as it is stored, from whichever rank has it.
Eigen::MatrixXd readStoredMatrix(Executor& executor, vtkDataObject& data, const std::string& role);

} // namespace transformfit
