#include "core/apply/Lattice.h"

#include "core/apply/Move.h"
#include "core/base/Error.h"
#include "core/base/Text.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

/// The cosine that still counts as a right angle: a rotation that was saved with six digits passes.
constexpr double rightAngleSlack = 1e-5;

/// What rounding may add to a length, in steps.
constexpr double stepSlack = 1e-6;

/// The steps after `jacobian`. An axis of one point has no step of its own, so it gets one that is
/// at right angles to the others and as long as the shortest.
Matrix3 movedSteps(const Lattice& lattice, const Matrix3& jacobian) {
  Matrix3 steps = jacobian * lattice.steps();
  std::vector<int> spanned;
  std::vector<int> flat;
  double shortest = infinity;
  for (int axis = 0; axis < 3; ++axis) {
    (lattice.size(axis) > 1 ? spanned : flat).push_back(axis);
    shortest = lattice.size(axis) > 1 ? std::min(shortest, steps.col(axis).norm()) : shortest;
  }
  for (const int axis : flat) {
    Vector3 step = steps.col(axis);
    if (spanned.size() == 2) {
      const Vector3 normal = steps.col(spanned[0]).cross(steps.col(spanned[1]));
      step = normal.dot(step) < 0 ? Vector3(-normal) : normal;
    } else if (spanned.size() == 1) {
      const Vector3 along = steps.col(spanned[0]).normalized();
      step -= along * along.dot(step);
    }
    steps.col(axis) = step.normalized() * (shortest < infinity ? shortest : 1);
    spanned.push_back(axis);
  }
  return steps;
}

std::array<Vector3, 8> cornersOf(const Lattice& lattice) {
  std::array<Vector3, 8> corners;
  for (unsigned corner = 0; corner < 8; ++corner) {
    const auto& extent = lattice.extent;
    corners.at(corner) = lattice.pointAt(Vector3(
        extent.at(corner & 1U), extent.at(2 + (corner >> 1U & 1U)), extent.at(4 + (corner >> 2U))));
  }
  return corners;
}

Eigen::AlignedBox3d movedBounds(const Lattice& lattice, const Map& map) {
  Eigen::AlignedBox3d bounds;
  int inFront = 0;
  for (const Vector3& corner : cornersOf(lattice)) {
    bounds.extend(map(corner));
    inFront += map.centred.row(3).dot((corner - map.sourceOrigin).homogeneous()) > 0 ? 1 : 0;
  }
  if (inFront % 8 != 0 || !bounds.sizes().allFinite()) {
    throw Error("The projective map's horizon crosses the image, so no image can hold the result. "
                "Cut that part away with Extract Subset, or set ImageOutput to Structured Grid.");
  }
  return bounds;
}

/// A warp bends the faces, so each is moved at many of its points.
Eigen::AlignedBox3d warpedBounds(const Lattice& lattice, const Motion& motion) {
  const bool staysFlat = lattice.size(2) == 1 && motion.map().dimension == 2;
  std::vector<Vector3> places;
  for (int across = 0; across < (staysFlat ? 2 : 3); ++across) {
    const int u = (across + 1) % 3;
    const int v = (across + 2) % 3;
    const int most = std::min(lattice.size(u), lattice.size(v)) > 1 ? 128 : 8192;
    const auto indicesOn = [&](int axis, int limit) {
      return Eigen::VectorXd::LinSpaced(std::min(lattice.size(axis), limit), lattice.first(axis),
                                        lattice.first(axis) + lattice.size(axis) - 1)
          .eval();
    };
    Vector3 index;
    for (const double side : indicesOn(across, 2)) {
      for (const double row : indicesOn(u, most)) {
        for (const double column : indicesOn(v, most)) {
          index[across] = side;
          index[u] = row;
          index[v] = column;
          places.push_back(lattice.pointAt(index));
        }
      }
    }
  }
  std::vector<Vector3> moved(places.size());
  movePoints(serialExecutor(), {{PointView(places), {moved.front().data()}}}, motion);
  Eigen::AlignedBox3d bounds;
  for (const Vector3& point : moved) {
    bounds.extend(point);
  }
  return bounds;
}

void requireModestSize(const Vector3& sizes, const Lattice& source) {
  const double count = sizes.prod();
  if (!(sizes.maxCoeff() < 0x1p30 &&
        count <= std::max(0x1p27, 100.0 * static_cast<double>(source.count())))) {
    throw Error("The resampled image would have " + formatNumber(count, 3) +
                " points, far more than the Input. Set ImageOutput to Oriented Image or Structured "
                "Grid, or cut the Input down with Extract Subset.");
  }
}

} // namespace

Lattice Lattice::ofCells() const {
  Lattice cells = *this;
  for (int axis = 0; axis < 3; ++axis) {
    if (size(axis) > 1) {
      --cells.extent.at(2 * axis + 1);
      cells.origin += steps().col(axis) / 2;
    }
  }
  return cells;
}

Lattice orientedLattice(const Lattice& lattice, const Motion& motion) {
  const Map& map = motion.map();
  const Matrix3 steps = movedSteps(lattice, map.linearPart());
  Lattice moved{lattice.extent, {}, steps.colwise().norm(), steps.colwise().normalized()};
  const Matrix3 cosines = moved.direction.transpose() * moved.direction - Matrix3::Identity();
  if (!motion.isUniform() || !(cosines.array().abs() <= rightAngleSlack).all()) {
    throw Error(std::string("An Oriented Image cannot hold this map, which ") +
                (motion.warp()          ? "is a warp"
                 : map.hasPerspective() ? "has perspective"
                                        : "shears or flattens its grid") +
                ". Set ImageOutput to Resampled or Structured Grid.");
  }
  const Vector3 first(lattice.first(0), lattice.first(1), lattice.first(2));
  moved.origin = map(lattice.pointAt(first)) - steps * first;
  return moved;
}

Lattice coveringLattice(const Lattice& lattice, const Motion& motion,
                        const std::optional<std::array<int, 3>>& sizes) {
  const Map& map = motion.map();
  if (!map.isInvertible()) {
    throw Error("The map flattens the image, so it cannot be resampled. Set ImageOutput to "
                "Structured Grid.");
  }
  const Eigen::AlignedBox3d bounds =
      motion.warp() ? warpedBounds(lattice, motion) : movedBounds(lattice, map);
  const std::array<Vector3, 8> corners = cornersOf(lattice);
  const Matrix3 steps = movedSteps(lattice, map.jacobian((corners[0] + corners[7]) / 2));
  // A step along an axis of the result crosses one step of the source.
  const Vector3 spacing = steps.inverse().colwise().norm().cwiseInverse();
  Vector3 counts = (bounds.sizes().cwiseQuotient(spacing).array() - stepSlack).ceil() + 1;
  if (sizes) {
    counts = Eigen::Vector3i(sizes->data()).cast<double>();
  }
  requireModestSize(counts, lattice);

  Lattice covering{{}, bounds.min(), spacing};
  for (int axis = 0; axis < 3; ++axis) {
    covering.extent.at(2 * axis + 1) = static_cast<int>(counts[axis]) - 1;
    const bool hasLength = bounds.sizes()[axis] > stepSlack * spacing[axis];
    if (counts[axis] > 1 && hasLength) {
      covering.spacing[axis] = bounds.sizes()[axis] / (counts[axis] - 1);
    } else if (hasLength) {
      throw Error(
          "The image is flat at the first time step and tilted at this one, but an image "
          "keeps its size over time. Set ImageOutput to Oriented Image or Structured Grid.");
    }
  }
  return covering;
}

} // namespace transformfit
