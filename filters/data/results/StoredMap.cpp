#include "data/results/StoredMap.h"

#include "core/base/Text.h"
#include "core/models/Model.h"
#include "core/statistics/Uncertainty.h"
#include "data/Blocks.h"
#include "data/Fields.h"
#include "data/results/StoredFits.h"
#include "data/results/StoredWarp.h"

#include <vtkDataObject.h>
#include <vtkFieldData.h>

namespace transformfit {
namespace {

/// Plain data, so that ranks can share it.
struct Found {
  Matrix4 matrix = Matrix4::Zero(); ///< in its top left corner
  int size = 0;
  StoredMap stored;
};

/// Close enough to be the same map after a file has rounded both.
bool roughlyAgree(const Map& map, const Map& frame) {
  const Vector3& point = frame.sourceOrigin;
  const Matrix3 jacobian = frame.jacobian(point);
  const double magnitude =
      frame.targetOrigin.norm() + jacobian.norm() * point.norm() + frame.offsetOf(point).norm();
  return (map(point) - frame(point)).norm() <= 1e-8 * magnitude &&
         map.jacobian(point).isApprox(jacobian, 1e-6);
}

Found interpret(vtkFieldData& fields, Eigen::MatrixXd matrix) {
  if (std::min(matrix.rows(), matrix.cols()) == 1 && (matrix.size() == 9 || matrix.size() == 16)) {
    const int side = matrix.size() == 9 ? 3 : 4;
    matrix = Eigen::MatrixXd(matrix.reshaped(side, side).transpose());
  }
  Found found;
  found.stored.map = Map::fromMatrix(matrix);
  found.size = static_cast<int>(matrix.rows());
  found.matrix.topLeftCorner(found.size, found.size) = matrix;

  const auto centred = findMatrix(fields, "CentredMatrix", 4, 4);
  const auto origins = findMatrix(fields, "CentredOrigins", 2, 3);
  if (!centred || !origins) {
    return found;
  }
  const Map frame{found.size - 1, origins->row(0), origins->row(1), *centred};
  const bool agreesExactly =
      ((frame.matrix() - matrix).array().abs() <= 1e-15 * matrix.array().abs()).all();
  const auto covariance = findMatrix(fields, "CentredCovariance", 16, 16);
  if (covariance && (agreesExactly || roughlyAgree(found.stored.map, frame))) {
    found.stored.errors = {
        frame, *covariance,
        findMatrix(fields, "CentredFreeCovariance", 16, 16).value_or(EntryMatrix::Zero())};
  }
  if (agreesExactly) {
    found.stored.map = frame;
  }
  return found;
}

std::vector<Found> findLocally(vtkDataObject& data) {
  std::vector<Found> found;
  for (vtkDataObject* part : selfAndLeaves(&data)) {
    vtkFieldData* fields = part->GetFieldData();
    if (const auto matrix = fields ? findMatrix(*fields, "TransformationMatrix") : std::nullopt) {
      const Found next = interpret(*fields, *matrix);
      if (found.empty() || (found.size() == 1 && next.matrix != found[0].matrix)) {
        found.push_back(next);
      }
      if (part == &data) {
        break;
      }
    }
  }
  return found;
}

/// The matrix of a table with one row, or none for other data. Throws `Error` for more rows.
std::vector<Found> findInRow(Executor& executor, vtkDataObject& data, const std::string& role) {
  const std::vector<Trajectory> rows = readTrajectories(executor, data, role);
  if (rows.empty()) {
    return {};
  }
  if (rows.size() > 1 || rows[0].maps.size() != 1) {
    throw Error("The " + role +
                " is a table of fits, but one matrix is needed here. Pick a row with Extract "
                "Selection, or in a file with TransformIndex.");
  }
  const vtkNew<vtkFieldData> none;
  return {interpret(*none, rows[0].maps[0].matrix())};
}

Found find(Executor& executor, vtkDataObject& data, const std::string& role) {
  std::vector<Found> found = gatherValues(executor, findLocally(data));
  found = found.empty() ? findInRow(executor, data, role) : found;
  if (onAnyRank(executor, data.GetFieldData()->HasArray("NumberOfFits")) && found.empty()) {
    throw Error("The " + role +
                " comes from many fits. Connect their table, which is the filter's last output, "
                "or extract one block. A table holds matrices, but no warps.");
  }
  if (holdsWarp(executor, data)) {
    throw Error("The " + role +
                " is a warp, which no TransformationMatrix can hold. Use "
                "FitTransformation here. To keep a warp, save it as a dataset such as .vtp.");
  }
  if (found.empty()) {
    const std::vector<std::string> status = findTexts(resultsOf(data), "Status");
    const bool hasFailed = !status.empty() && status[0] != "OK";
    throw Error("The " + role + " has no TransformationMatrix field array" +
                (hasFailed ? ", because it failed: " + status[0]
                           : ". Connect the output of FitTransformation, RegisterPointClouds, "
                             "TransformationReader or TransformationMatrix."));
  }
  for (const Found& other : found) {
    if (other.matrix != found[0].matrix) {
      throw Error("The blocks of the " + role +
                  " hold different matrices. Extract the block whose matrix you want, or connect "
                  "the table of fits, which is the filter's last output.");
    }
  }
  return found[0];
}

} // namespace

StoredMap StoredMap::read(Executor& executor, vtkDataObject& data, const std::string& role) {
  return find(executor, data, role).stored;
}

std::optional<StoredMap::Errors> StoredMap::errorsOf(Executor& executor, vtkDataObject& data) {
  const std::vector<Found> found = gatherValues(executor, findLocally(data));
  const auto differs = [&](const Found& other) { return other.matrix != found[0].matrix; };
  return found.empty() || std::any_of(found.begin(), found.end(), differs) ? std::nullopt
                                                                           : found[0].stored.errors;
}

Eigen::MatrixXd readStoredMatrix(Executor& executor, vtkDataObject& data, const std::string& role) {
  const Found found = find(executor, data, role);
  return found.matrix.topLeftCorner(found.size, found.size);
}

std::vector<std::string> matrixCellsOf(vtkFieldData& results) {
  const Eigen::MatrixXd matrix =
      findMatrix(results, "TransformationMatrix").value_or(Eigen::MatrixXd());
  const auto size = static_cast<int>(matrix.rows());
  std::vector<std::string> cells;
  for (const double value : matrix.transpose().reshaped()) {
    cells.insert(cells.end(), {"", formatExactly(value)});
  }
  const std::vector<std::string> names = findTexts(results, "Model");
  const Model* model = names.empty() ? nullptr : findModelByName(names.front());
  if (!model || size != model->dimension + 1 || matrix.cols() != size) {
    return cells;
  }
  const auto nameAt = [&](int row, int column) -> std::string& {
    return cells[2 * static_cast<std::size_t>(size * std::min(row, size - 1) +
                                              std::min(column, size - 1))];
  };
  for (const Coefficient& coefficient : model->coefficients) {
    nameAt(coefficient.row, coefficient.column) = coefficient.name;
  }
  // The cosine and the sine of a turn about one axis each fill two entries of the matrix.
  if (model->hasFixedAxis() && model->family != Family::ScaledAxes) {
    const Coefficient& sine = model->coefficients.back();
    const int other = std::max(sine.row, sine.column);
    const int first = std::min(sine.row, sine.column);
    const bool isMirrored =
        matrix(first, first) * matrix(other, other) < matrix(first, other) * matrix(other, first);
    nameAt(other, other) = isMirrored ? "-b1" : "b1";
    nameAt(sine.column, sine.row) = isMirrored ? "b2" : "-b2";
  }
  return cells;
}

StoredMap StoredMap::inverse() const {
  StoredMap result{map.inverse(), std::nullopt};
  if (errors) {
    const Map frame = errors->frame.inverse();
    result.errors = {frame, covarianceOfInverse(frame, errors->covariance),
                     covarianceOfInverse(frame, errors->free)};
  }
  return result;
}

StoredMap StoredMap::after(const StoredMap& first) const {
  for (const auto& [flat, other] : {std::pair(&map, &first.map), std::pair(&first.map, &map)}) {
    if (flat->dimension < other->dimension && flat->hasPerspective()) {
      throw Error("One map is 2D Projective, which leaves z alone, and the other is 3D. No matrix "
                  "does both. Apply them one after the other.");
    }
  }
  StoredMap result{map.after(first.map), std::nullopt};
  if (!result.map.hasPerspective()) { // Two perspectives may cancel.
    result.map.centred /= result.map.centred(3, 3);
  }
  if (errors && first.errors) {
    const Errors& before = *first.errors;
    result.errors = {
        errors->frame.after(before.frame),
        covarianceOfProduct(before.frame, before.covariance, errors->frame, errors->covariance),
        covarianceOfProduct(before.frame, before.free, errors->frame, errors->free)};
  }
  return result;
}

void StoredMap::addTo(vtkFieldData& fields) const {
  addMatrix(fields, "TransformationMatrix", map.matrix());
  const Map& frame = errors ? errors->frame : map;
  Eigen::MatrixXd origins(2, 3);
  origins << frame.sourceOrigin.transpose(), frame.targetOrigin.transpose();
  if (errors || !origins.isZero(0)) {
    addMatrix(fields, "CentredMatrix", frame.centred);
    addMatrix(fields, "CentredOrigins", origins);
  }
  if (errors) {
    addMatrix(fields, "CentredCovariance", errors->covariance);
  }
  if (errors && !errors->free.isZero(0)) {
    addMatrix(fields, "CentredFreeCovariance", errors->free);
  }
}

} // namespace transformfit
