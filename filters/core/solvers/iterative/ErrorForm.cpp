#include "core/solvers/iterative/ErrorForm.h"

#include "core/sums/MapColumns.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

template <int Width>
using Rows = Eigen::Matrix<double, Eigen::Dynamic, Width>;

/// The metrics of the eight sets of known coordinates, by their bits.
struct Metrics : std::array<Matrix3, 8> {
  Metrics(const Map& map, double noiseRatio) {
    for (unsigned bits = 0; bits < size(); ++bits) {
      at(bits) = metricOf(map, noiseRatio, Vector3(bits & 1U, bits >> 1U & 1U, bits >> 2U));
    }
  }

  static int indexOf(const Vector3& weights) {
    return (weights.x() > 0 ? 1 : 0) + (weights.y() > 0 ? 2 : 0) + (weights.z() > 0 ? 4 : 0);
  }
};

/// The Jacobians of a tile's pairs, one to a row. Moved coordinate r changes by q with row r of the
/// matrix, and by -fitted[r] q with its last row.
struct Terms {
  Rows<4> q;
  Rows<3> fitted;
  Rows<3> residuals;
  Rows<3> weights;

  Terms(const Map& map, Tile& tile, double normaliser)
      : q(tile.count, 4), fitted(tile.count, 3), residuals(tile.count, 3), weights(tile.count, 3) {
    MovedTile moved;
    moveColumns(map, tile.source, tile.count, moved);
    residualColumns(map, tile.target, moved, tile.count, tile.target);
    clearUnknown(tile, tile.target);
    const bool hasPerspective = map.hasPerspective();
    for (int i = 0; i < static_cast<int>(tile.count); ++i) {
      q.row(i) << (pointAt(tile.source, i) - map.sourceOrigin).transpose(), 1;
      q.row(i) *= hasPerspective ? moved.inverseW[i] : 1;
      fitted.row(i) = pointAt(moved.offsets, i);
      residuals.row(i) = pointAt(tile.target, i);
      weights.row(i) = normaliser * tile.weightsAt(i, map.dimension);
    }
  }

  void addBlock(int row, int column, const Rows<1>& factors, EntryMatrix& information) const {
    const Rows<4> scaled = factors.asDiagonal() * q;
    const Matrix4 block = q.transpose().lazyProduct(scaled);
    information.block<4, 4>(4 * row, 4 * column) += block;
    if (row != column) {
      information.block<4, 4>(4 * column, 4 * row) += block;
    }
  }
};

void addExactSource(const Terms& terms, int dimension, MeasuredForm& form) {
  const Rows<3> weighted = terms.weights.cwiseProduct(terms.fitted);
  for (int axis = 0; axis < dimension; ++axis) {
    terms.addBlock(axis, axis, terms.weights.col(axis), form.information);
    terms.addBlock(axis, 3, -weighted.col(axis), form.information);
  }
  terms.addBlock(3, 3, weighted.cwiseProduct(terms.fitted).rowwise().sum(), form.information);
}

/// Moves the source points to where they most likely are, and returns the metric times the
/// residual.
Rows<3> addNoisySource(Terms& terms, const Map& map, double noiseRatio, const Metrics& metrics,
                       MeasuredForm& form) {
  const Matrix3 back = square(noiseRatio) * map.linearPart().transpose();
  const Eigen::Index count = terms.q.rows();
  Rows<3> weightedResiduals(count, 3);
  Rows<9> entries(count, 9);
  std::array<double, 8> counts{};
  for (Eigen::Index i = 0; i < count; ++i) {
    const int known = Metrics::indexOf(terms.weights.row(i));
    const double weight = terms.weights.row(i).maxCoeff();
    const Vector3 weighted = metrics.at(known) * terms.residuals.row(i).transpose();
    terms.q.row(i).head<3>() += back * weighted;
    weightedResiduals.row(i) = weight * weighted;
    entries.row(i) = weight * metrics.at(known).reshaped();
    ++counts.at(known);
  }
  for (int row = 0; row < map.dimension; ++row) {
    for (int column = 0; column <= row; ++column) {
      terms.addBlock(row, column, entries.col(3 * row + column), form.information);
    }
  }
  for (int known = 1; known < 8; ++known) {
    const Matrix3& metric = metrics.at(known);
    Matrix3 sourceCovariance =
        square(noiseRatio) * Matrix3::Identity() - back * metric * back.transpose();
    sourceCovariance(2, 2) *= map.dimension - 2;
    for (int entry = 0; entry < 9; ++entry) {
      form.blur.block<3, 3>(4 * (entry / 3), 4 * (entry % 3)) +=
          counts.at(known) * metric(entry) * sourceCovariance;
    }
  }
  return weightedResiduals;
}

} // namespace

double ErrorForm::riseTo(const Map& other) const {
  const EntryVector change = toEntries(other.centred - map.centred);
  return change.dot(information.lazyProduct(change) - 2 * gradient);
}

ErrorForm ErrorForm::movedTo(const Map& other) const {
  const EntryVector change = toEntries(other.centred - map.centred);
  return {other, information, gradient - information.lazyProduct(change), errorAt(other)};
}

void MeasuredForm::operator+=(const MeasuredForm& other) {
  information += other.information;
  gradient += other.gradient;
  error += other.error;
  squaredDistances += other.squaredDistances;
  blur += other.blur;
}

MeasuredForm measureForm(const PairSet& pairs, const Map& map, double noiseRatio,
                         double normaliser) {
  const Metrics metrics(map, noiseRatio);
  auto result = sumOverPairs<MeasuredForm>(pairs, [&](MeasuredForm& form, Tile& tile) {
    Terms terms(map, tile, normaliser);
    Rows<3> weightedResiduals = terms.weights.cwiseProduct(terms.residuals);
    form.squaredDistances += weightedResiduals.cwiseProduct(terms.residuals).sum();
    if (noiseRatio > 0) {
      weightedResiduals = addNoisySource(terms, map, noiseRatio, metrics, form);
    } else {
      addExactSource(terms, map.dimension, form);
    }
    form.error += weightedResiduals.cwiseProduct(terms.residuals).sum();
    Rows<4> byRow(weightedResiduals.rows(), 4);
    byRow << weightedResiduals, -weightedResiduals.cwiseProduct(terms.fitted).rowwise().sum();
    form.gradient += toEntries(byRow.transpose().lazyProduct(terms.q));
  });
  result.map = map;
  return result;
}

Matrix3 metricOf(const Map& map, double noiseRatio, const Vector3& weights) {
  if (noiseRatio == 0) {
    return weights.asDiagonal();
  }
  const Vector3 known = weights.cwiseSign();
  const Matrix3 carried = noiseRatio * known.asDiagonal() * map.linearPart();
  const Matrix3 covariance = Matrix3::Identity() + carried * carried.transpose();
  return weights.asDiagonal() * covariance.inverse();
}

} // namespace transformfit
