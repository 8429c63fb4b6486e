#include "core/apply/Resampling.h"

#include "core/sums/MapColumns.h"
#include "core/sums/Vectorised.h"

#include <Eigen/LU>

namespace transformfit {
namespace {

/// What rounding may add to a position, in steps.
constexpr double positionSlack = 1e-6;

/// From the place of a point in `lattice`, counted from its first, to its position.
Map placement(const Lattice& lattice) {
  Map map{3, Vector3::Zero(),
          lattice.pointAt(Vector3(lattice.first(0), lattice.first(1), lattice.first(2)))};
  map.centred.topLeftCorner<3, 3>() = lattice.steps();
  return map;
}

/// From a place in the result to one in the source. It takes three steps for a warp, and for a 2D
/// map with perspective, which leaves z undivided and so is no 3D map.
class PullBack {
public:
  PullBack(const Lattice& source, const Motion& motion, const Lattice& result)
      : m_toPosition(motion.inverse()), m_toPlace(placement(source).inverse()),
        m_from(placement(result)),
        m_isOneMap(motion.isUniform() || (!motion.warp() && motion.map().dimension == 3)),
        m_whole(m_toPlace.after(m_toPosition.map()).after(m_from)) {}

  void apply(Columns& places, std::size_t count, MovedTile& moved) const {
    if (m_isOneMap) {
      moveColumns(m_whole, places, count, moved);
      return;
    }
    for (const Motion& step : {Motion(m_from), m_toPosition}) {
      step.move(places, count, moved);
      places = moved.offsets;
      subtract(places, -step.map().targetOrigin, count);
    }
    for (std::size_t i = 0; i < count && m_toPosition.invertsWarp(); ++i) {
      places[0][i] = moved.inverseW[i] > 0 ? places[0][i] : notANumber;
    }
    moveColumns(m_toPlace, places, count, moved);
  }

  Matrix3 jacobian(const Vector3& place) const {
    return m_toPlace.linearPart() * m_toPosition.map().jacobian(m_from(place)) *
           m_from.linearPart();
  }

private:
  Motion m_toPosition;
  Map m_toPlace;
  Map m_from;
  bool m_isOneMap;
  Map m_whole;
};

/// How far beyond the source a point may lie on each axis. A tilted flat image gets the thickness
/// of one step of the result, so that it has no holes.
Vector3 marginsFor(const Lattice& source, const Lattice& result, const PullBack& pullBack,
                   double margin) {
  Vector3 spans;
  for (int axis = 0; axis < 3; ++axis) {
    spans[axis] = result.size(axis) > 1 ? 1 : 0;
  }
  const Vector3 centre = Vector3(result.size(0) - 1, result.size(1) - 1, result.size(2) - 1) / 2;
  const Vector3 thickness = pullBack.jacobian(centre).cwiseAbs() * spans;
  Vector3 margins;
  for (int axis = 0; axis < 3; ++axis) {
    margins[axis] =
        positionSlack + std::max(margin, source.size(axis) > 1 ? 0 : thickness[axis] / 2);
  }
  return margins;
}

/// A straight run meets the source in one stretch, since the source is convex. Of a bent one this
/// finds the first.
void findInside(const Columns& places, const Vector3& lowest, const Vector3& highest, bool isBent,
                Stencils& run) {
  const auto isInside = [&](std::size_t i) {
    const Eigen::Array3d place = pointAt(places, i);
    return (place >= lowest.array() && place <= highest.array()).all();
  };
  for (run.begin = 0; run.begin < run.count && !isInside(run.begin); ++run.begin) {
  }
  if (isBent) {
    for (run.end = run.begin; run.end < run.count && isInside(run.end); ++run.end) {
    }
    return;
  }
  for (run.end = run.count; run.end > run.begin && !isInside(run.end - 1); --run.end) {
  }
}

void locate(const Columns& places, const Lattice& source, Stencils& run) {
  fill(run.corner, run.count, 0);
  fill(run.nearest, run.count, 0);
  for (int axis = 0; axis < 3; ++axis) {
    vectorised([&] {
      const double last = source.size(axis) - 1;
      const double lastCorner = std::max(0.0, last - 1);
      const auto stride = static_cast<double>(run.strides[axis]);
      const std::size_t end = run.end;
#pragma omp simd
      for (std::size_t i = run.begin; i < end; ++i) {
        const double raised = places[axis][i] > 0 ? places[axis][i] : 0;
        const double clamped = raised < last ? raised : last;
        const double nearest = static_cast<int>(clamped + (0.5 + positionSlack));
        // A point of the source keeps its value to the bit.
        const double place = std::abs(clamped - nearest) < 1e-9 ? nearest : clamped;
        const double corner = static_cast<int>(place < lastCorner ? place : lastCorner);
        run.fractions[axis][i] = place - corner;
        run.corner[i] += stride * corner;
        run.nearest[i] += stride * nearest;
      }
    });
  }
}

} // namespace

void forEachStencilRun(Executor& executor, const Lattice& source, const Motion& motion,
                       const Lattice& result, double margin,
                       const std::function<void(const Stencils&)>& fillRun) {
  const PullBack pullBack(source, motion, result);
  const Vector3 margins = marginsFor(source, result, pullBack, margin);
  const Vector3 highest =
      Vector3(source.size(0) - 1, source.size(1) - 1, source.size(2) - 1) + margins;
  std::array<std::size_t, 3> strides{};
  for (std::size_t axis = 0, stride = 1; axis < 3; stride *= source.size(axis++)) {
    strides.at(axis) = source.size(axis) > 1 ? stride : 0;
  }

  const auto width = static_cast<std::size_t>(result.size(0));
  const auto height = static_cast<std::size_t>(result.size(1));
  const std::size_t rows = height * result.size(2);
  const std::size_t pointsInATask = motion.warp() ? chunkCapacity / 4 : 4 * chunkCapacity;
  forEachIndex(executor, rows, pointsInATask / (width + 1) + 1, [&](std::size_t row) {
    Stencils run;
    run.strides = strides;
    Columns places;
    MovedTile moved;
    const std::size_t layer = row / height;
    for (std::size_t done = 0; done < width; done += tileCapacity) {
      run.first = row * width + done;
      run.count = std::min(tileCapacity, width - done);
      for (int i = 0; i < static_cast<int>(run.count); ++i) {
        places[0][i] = static_cast<int>(done) + i;
      }
      fill(places[1], run.count, static_cast<double>(row % height));
      fill(places[2], run.count, static_cast<double>(layer));
      pullBack.apply(places, run.count, moved);
      for (std::size_t left = run.count; left > 0; run.first += run.count, left -= run.count) {
        run.count = left;
        findInside(moved.offsets, -margins, highest, motion.warp() != nullptr, run);
        run.count = motion.warp() ? run.end : left;
        locate(moved.offsets, source, run);
        fillRun(run);
        for (Column& column : moved.offsets) {
          std::copy(column.begin() + run.count, column.begin() + left, column.begin());
        }
      }
    }
  });
}

} // namespace transformfit
