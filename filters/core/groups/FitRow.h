#pragma once

#include "core/Fit.h"
#include "core/Register.h"

namespace transformfit {

/// What a table keeps of one fit.
struct FitRow {
  struct Figure {
    const char* name;
    double value;
  };

  std::string name;    ///< empty for a single fit
  std::string failure; ///< empty if there is none
  Warnings warnings;
  std::string model;
  std::optional<Map> map; ///< none for a warp, or after a failure
  std::vector<Figure> figures;
  std::vector<Estimate> estimates; ///< the coefficients, scales and angles
  bool hasErrors = false;

  // These leave the name and the warnings as they are.
  void take(const FitResult& result);
  void take(const Registration& result);
  void take(const Description& description);

  /// NaN if it has none of that name.
  double figure(std::string_view wanted) const;
};

/// The count, the spread of the RMSE and the worst rows. `noun` is what each row is of.
std::string summarise(const std::vector<FitRow>& rows, const std::string& noun);

/// One warning for all rows that failed, and one for all that warned. Throws `Error` if all failed.
Warnings checkRows(const std::vector<FitRow>& rows, const std::string& noun);

} // namespace transformfit
