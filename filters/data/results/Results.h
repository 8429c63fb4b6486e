#pragma once

#include "core/Compare.h"
#include "core/Fit.h"
#include "core/FitWarp.h"
#include "core/Register.h"
#include "core/axes/Align.h"
#include "core/statistics/Draws.h"
#include "data/Run.h"

// The core's results under their public names.
namespace transformfit {

void addFitFields(vtkFieldData& fields, const FitResult& result, const Assumptions& assumptions);
void addWarpFields(vtkFieldData& fields, const WarpResult& result, const WarpOptions& options);
void addRegistrationFields(vtkFieldData& fields, const Registration& result);
void addMapFields(vtkFieldData& fields, const Description& description);
void addAlignmentFields(vtkFieldData& fields, const AxesAlignment& result);

/// The same with errors. Every quantity that can have a prior is there if any has one.
std::vector<Estimate> rowsOf(const Inference& inference, const Assumptions& assumptions);

void fillCoefficientTable(Run& run, int port, const std::vector<Estimate>& estimates);
void fillComparisonTable(Run& run, const std::vector<ComparisonRow>& rows);
void fillDrawTable(Run& run, const Draws& draws);

/// Makes the run's output a `Fit` that shows the matrix as a table.
void fillMatrixOutput(Run& run, const Eigen::MatrixXd& matrix);

/// The matrix as lines of text, for a summary.
std::string formatMatrix(const Eigen::MatrixXd& matrix);

} // namespace transformfit
