#include "core/models/Trajectory.h"

#include "core/base/LinearAlgebra.h"

#include <Eigen/Geometry>

#include <algorithm>

namespace transformfit {
namespace {

/// The rotation of the polar decomposition. A mirror is that of x, and stays with the stretch.
Matrix3 rotationIn(const Map& map) {
  Matrix3 block = map.linearPart();
  if (block.determinant() < 0) {
    block.col(0) *= -1;
  }
  return bestRotation(block).rotation;
}

Map mapBetween(const Map& from, const Map& to, double share) {
  const Matrix3 first = rotationIn(from);
  const Matrix3 second = rotationIn(to);
  const Matrix3 stretch = (1 - share) * first.transpose() * from.linearPart() +
                          share * second.transpose() * to.linearPart();
  const Eigen::Quaterniond turn =
      Eigen::Quaterniond(first).slerp(share, Eigen::Quaterniond(second)).normalized();
  Map map{std::max(from.dimension, to.dimension)};
  map.centred = from.centred + share * (to.centred - from.centred);
  map.centred.topLeftCorner(map.dimension, map.dimension) =
      Matrix3(turn.toRotationMatrix() * stretch).topLeftCorner(map.dimension, map.dimension);
  return map;
}

} // namespace

std::optional<Map> Trajectory::at(std::optional<double> time) const {
  if (maps.empty()) {
    return std::nullopt;
  }
  const std::size_t next =
      time ? std::upper_bound(times.begin(), times.end(), *time) - times.begin() : 0;
  if (next == 0) {
    return maps.front();
  }
  const double start = times[next - 1];
  return next == times.size() || start == time
             ? maps[next - 1]
             : mapBetween(maps[next - 1], maps[next], (*time - start) / (times[next] - start));
}

} // namespace transformfit
