#pragma once

#include "core/sums/MapColumns.h"

namespace transformfit {

/// Normal equations in the sixteen entries of a map's centred matrix.
///
/// With q = [x, 1] / w, the derivative of fitted coordinate p[r] is q for row r of the matrix and
/// -p[r] q for its last row. So J'J consists of q q' summed with the factors 1, p[r] and |p|^2.
class ProjectiveSums {
public:
  /// Linearised at `map`, for the distance between fitted and target points.
  static ProjectiveSums geometric(const PairSet& pairs, const Map& map);

  /// The normal matrix of the direct linear transform, about the origins of `frame`.
  static ProjectiveSums algebraic(const PairSet& pairs, const Map& frame);

  /// Linearised at the identity: singular exactly when the source points are too few in general
  /// position, whatever the target is.
  static ProjectiveSums ofSourceAlone(const PairSet& pairs, const Map& frame);

  EntryMatrix normalMatrix() const;
  EntryVector gradient() const;
  double squaredError() const { return m_squaredError; }

  /// The sum of the signs of w.
  double frontMajority() const { return m_frontMajority; }

  void operator+=(const ProjectiveSums& other);

private:
  void add(const Map& frame, Tile& tile, MovedTile& moved);

  template <int Dimension, typename Packs>
  void addByPacks(const Map& frame, const Tile& tile, const MovedTile& moved);

  /// Blocks of four columns: q q' times 1, p[0], p[1], p[2] and |p|^2; then q times the residual
  /// and times p . residual.
  Eigen::Matrix<double, 4, 24> m_products = Eigen::Matrix<double, 4, 24>::Zero();
  double m_squaredError = 0;
  double m_frontMajority = 0;
};

} // namespace transformfit
