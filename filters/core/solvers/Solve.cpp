#include "core/solvers/Solve.h"

#include "core/solvers/ClosedForm.h"
#include "core/solvers/Layout.h"
#include "core/solvers/Projective.h"
#include "core/sums/MapColumns.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

/// Moments square the condition of a thin layout. Fitting the residuals wins those digits back.
void refineAffine(const Model& model, const PairSet& pairs, Map& map) {
  auto moments = sumOverPairs<Moments>(pairs, [&](Moments& total, Tile& tile) {
    MovedTile moved;
    moveColumns(map, tile.source, tile.count, moved);
    residualColumns(map, tile.target, moved, tile.count, tile.target);
    subtract(tile.source, map.sourceOrigin, tile.count);
    total += momentsOf(tile);
  });
  const Matrix4 correction = solveClosedForm(model, moments).uncentred();
  map.centred.topRows(model.dimension) += correction.topRows(model.dimension);
}

} // namespace

EntryMatrix linearInformation(const Moments& moments) {
  Matrix4 block = Matrix4::Zero();
  block.topLeftCorner<3, 3>() = moments.source.scatter;
  block(3, 3) = moments.weight;
  EntryMatrix information = EntryMatrix::Zero();
  for (Eigen::Index row = 0; row < 3; ++row) {
    information.block<4, 4>(4 * row, 4 * row) = block;
  }
  return information;
}

void warnIfFlatOrMirrored(const Map& map, Warnings& warnings) {
  if (!map.isInvertible()) {
    warnings.emplace_back(
        "The fit flattens the Input and has no inverse. Check that the points are "
        "paired correctly.");
  } else if (map.centred.determinant() < 0) {
    warnings.emplace_back(
        "The Target is mirrored: the fitted map includes a mirror. If that is not "
        "intended, check the direction of the axes.");
  }
}

void checkLinearMap(const Model& model, const Moments& moments, const Map& map,
                    Warnings& warnings) {
  if (model.family == Family::Translation) {
    return;
  }
  const int dimension = model.dimension;
  const Matrix3 block = map.linearPart();
  const double explained = (block * moments.source.scatter * block.transpose()).trace();
  if (model.family == Family::Affine && explained <= 1e-14 * moments.target.scatter.trace()) {
    throw Error("The best affine map shrinks the Input to a point: the Target does not depend on "
                "it. Check that the points are paired correctly.");
  }
  const int targetRank = Layout::of(moments.target, moments.weight).rank;
  if (targetRank < dimension) {
    warnings.push_back(std::string("The Target points are ") + nameOfRank(targetRank) +
                       ", so the fit flattens the Input and has no inverse. Choose "
                       "Euclidean or Rigid to keep its shape.");
  } else {
    warnIfFlatOrMirrored(map, warnings);
  }
  if (map.hasZeroLastEntry()) {
    warnings.emplace_back(
        "The matrix has a zero last entry, so it cannot be written with a and b: the coefficients "
        "are NaN and the matrix is at unit norm. Shift the Input to get coefficients.");
  }
}

Solution solve(const Model& model, const PairSet& pairs, const Moments& moments, const Map* start) {
  if (model.family == Family::ScaledAxes || pairs.isByAxis()) {
    throw Error("This fit has no closed form. Call fit or solveIteratively.");
  }
  Warnings layoutWarnings;
  checkLayout(model, moments, layoutWarnings);

  Solution solution;
  if (model.family != Family::Projective) {
    solution.map = solveClosedForm(model, moments);
    solution.information = linearInformation(moments);
  } else if (start) {
    solution = refineProjective(pairs, moments, *start);
    checkProjective(model, moments, solution);
  } else {
    solution = solveProjective(model, pairs, moments);
  }

  if (model.family == Family::Affine) {
    const Vector3 widths = Layout::of(moments.source, moments.weight).widths;
    const double error = 1e-16 * square(widths[0] / widths[model.dimension - 1]);
    for (int round = 1; round <= 4 && std::pow(error, round) > 1e-13; ++round) {
      refineAffine(model, pairs, solution.map);
    }
  }
  if (model.hasRotation()) {
    checkRotation(model, moments, solution.warnings);
  } else {
    checkLinearMap(model, moments, solution.map, solution.warnings);
  }
  if (!solution.isNearlyDegenerate) { // Else the projective solver has said so.
    append(solution.warnings, layoutWarnings);
  }
  return solution;
}

} // namespace transformfit
