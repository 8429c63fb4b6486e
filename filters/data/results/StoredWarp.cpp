#include "data/results/StoredWarp.h"

#include "data/Blocks.h"
#include "data/Fields.h"
#include "data/parallel/PipelineExecutor.h"

#include <Eigen/LU>
#include <vtkDataObject.h>
#include <vtkFieldData.h>

namespace transformfit {
namespace {

/// A number for each warp or matrix in the data, which tells them apart.
std::vector<double> fingerprintsOf(vtkDataObject& data, bool countsMatrices) {
  std::vector<double> prints;
  for (vtkDataObject* part : selfAndLeaves(&data)) {
    vtkFieldData* fields = part->GetFieldData();
    const auto warp = fields ? findMatrix(*fields, "WarpPolynomial") : std::nullopt;
    const bool hasMatrix = fields && fields->HasArray("TransformationMatrix");
    if (hasMatrix ? countsMatrices : warp.has_value()) {
      prints.push_back(hasMatrix || !warp || !warp->allFinite() ? 0 : warp->sum());
    }
    if (part == &data && (warp || hasMatrix)) {
      break;
    }
  }
  return prints;
}

} // namespace

void addWarp(vtkFieldData& fields, const Motion& motion) {
  const Warp& warp = *motion.warp();
  addText(fields, "Model", warp.name());
  Eigen::MatrixXd frame(9, 3);
  frame << warp.affine.sourceOrigin.transpose(), warp.affine.targetOrigin.transpose(), warp.axes,
      warp.affine.centred.topRows<3>().transpose();
  addMatrix(fields, "WarpFrame", frame);
  addMatrix(fields, "WarpPolynomial", warp.polynomial);
  addCount(fields, "WarpIsInverted", motion.invertsWarp() ? 1 : 0);
  if (warp.kind != WarpKind::ThinPlate) {
    addMatrix(fields, "WarpCovariance", warp.covariance);
    return;
  }
  Eigen::MatrixXd centres(warp.centres.rows(), 7);
  centres << warp.centres, warp.coefficients, warp.weights;
  addMatrix(fields, "WarpCentres", centres);
  // A legacy VTK file cannot hold a NaN.
  addMatrix(fields, "WarpProcess",
            Eigen::RowVector2d(std::isnan(warp.amplitude) ? -1 : warp.amplitude, warp.smoothing));
}

bool holdsWarp(Executor& executor, vtkDataObject& data) {
  return onAnyRank(executor, !fingerprintsOf(data, false).empty());
}

Motion readWarp(Executor& executor, vtkDataObject& data, const std::string& role) {
  const std::vector<double> prints = gatherValues(executor, fingerprintsOf(data, true));
  if (std::adjacent_find(prints.begin(), prints.end(), std::not_equal_to<>()) != prints.end()) {
    throw Error("The blocks of the " + role +
                " hold different fits. Extract the block that you want.");
  }
  const vtkSmartPointer<vtkFieldData> fields = sharedResultsOf(executor, data);
  const auto damaged = [&](const std::string& name) {
    return Error("The warp in the " + role + " is not whole: its field array " + name +
                 " is missing or was changed. Connect FitWarp, or a file with all its arrays.");
  };
  const auto require = [&](const char* name, Eigen::Index rows, Eigen::Index columns) {
    const auto matrix = findMatrix(*fields, name);
    if (!matrix || (rows > 0 && matrix->rows() != rows) || matrix->cols() != columns ||
        !(matrix->allFinite() || std::string(name) == "WarpCovariance")) {
      throw damaged(name);
    }
    return *matrix;
  };

  auto warp = std::make_shared<Warp>();
  warp->polynomial = require("WarpPolynomial", 0, 3);
  const std::vector<std::string> names = findTexts(*fields, "Model");
  bool isKnown = false;
  for (int choice = 0; choice < 6 && !isKnown && !names.empty(); ++choice) {
    warp->kind = static_cast<WarpKind>(1 + choice / 2);
    warp->affine.dimension = 2 + choice % 2;
    isKnown = warp->name() == names[0];
  }
  const Eigen::Index terms = warp->polynomial.rows();
  if (!isKnown || static_cast<std::size_t>(terms) != warp->monomials().size()) {
    throw damaged("Model");
  }
  const Eigen::MatrixXd frame = require("WarpFrame", 9, 3);
  warp->affine.sourceOrigin = frame.row(0);
  warp->affine.targetOrigin = frame.row(1);
  warp->axes = frame.middleRows<3>(2);
  warp->affine.centred.topRows<3>() = frame.bottomRows<4>().transpose();
  if (!warp->axes.inverse().allFinite()) {
    throw damaged("WarpFrame");
  }
  if (warp->kind == WarpKind::ThinPlate) {
    const Eigen::MatrixXd centres = require("WarpCentres", 0, 7);
    if (centres.rows() < terms || centres.col(6).minCoeff() <= 0) {
      throw damaged("WarpCentres");
    }
    warp->centres = centres.leftCols<3>();
    warp->coefficients = centres.middleCols<3>(3);
    warp->weights = centres.col(6);
    const Eigen::MatrixXd process = require("WarpProcess", 1, 2);
    warp->amplitude = process(0) < 0 ? notANumber : process(0);
    warp->smoothing = process(1);
  } else {
    warp->covariance = require("WarpCovariance", terms, terms);
  }
  const Motion motion(warp);
  return require("WarpIsInverted", 1, 1)(0) != 0 ? motion.inverse() : motion;
}

} // namespace transformfit
