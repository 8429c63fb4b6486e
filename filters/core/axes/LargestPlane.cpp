#include "core/axes/LargestPlane.h"

#include "core/base/Hash.h"
#include "core/base/Quantile.h"
#include "core/base/Text.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

constexpr std::size_t pointsToFindAPlane = 6000;

/// The part of a body within `halfWidth` of a frame's xy plane.
struct Slab {
  Frame frame;
  double halfWidth = 0;
  Vector3 widths = Vector3::Zero();
  PowerSums sums{};

  Vector3 normal() const { return frame.rotation.row(2); }
  double distanceTo(const Vector3& point) const {
    return std::abs(normal().dot(point - frame.origin));
  }

  /// Its thickness over its breadth.
  double flatness() const { return widths[2] / widths[1]; }
};

Slab fitSlab(const Cloud& points, Slab slab) {
  slab.sums = integrate({&serialExecutor(), {{{PointView(points)}}, {}, {}}, 0, {}, {}}, slab.frame,
                        slab.halfWidth);
  slab.frame = principalFrame(slab.sums, slab.frame, slab.widths);
  return slab;
}

/// The plane through three of the points that has `support` of them nearest: least quantile of
/// squares, which needs no threshold. Nothing if all lie on a line.
std::optional<Slab> proposePlane(const Cloud& points, std::size_t support) {
  constexpr int draws = 3000;
  constexpr int nearestOf = 12; // Near points are more often on one plane.
  constexpr double leastSine = 1e-6;
  const std::size_t tested = std::min<std::size_t>(points.size(), 1500);
  const std::size_t rank = std::max<std::size_t>(support * tested / points.size(), 3) - 1;
  RandomNumbers random(1);
  std::vector<double> distances(tested);
  std::optional<Slab> best;
  for (int draw = 0; draw < draws; ++draw) {
    const Vector3& corner = points[random.next() % points.size()];
    const auto drawSide = [&] {
      Vector3 side = Vector3::Constant(infinity);
      for (int i = 0; i < (draw % 2 == 0 ? 1 : nearestOf); ++i) {
        const Vector3 other = points[random.next() % points.size()] - corner;
        side = other.squaredNorm() < side.squaredNorm() ? other : side;
      }
      return side.normalized();
    };
    const Vector3 first = drawSide();
    const Vector3 across = first.cross(drawSide());
    if (across.norm() < leastSine) {
      continue;
    }
    const Vector3 normal = across.normalized();
    const double limit = best ? best->halfWidth : infinity;
    std::size_t nearer = 0;
    for (std::size_t i = 0; i < tested; ++i) {
      distances[i] = std::abs(normal.dot(points[i] - corner));
      nearer += distances[i] < limit ? 1 : 0;
    }
    if (nearer > rank) {
      best = Slab{{corner, leastTurn(normal, Vector3::UnitZ())}, valueAtRank(distances, rank)};
    }
  }
  return best;
}

/// Takes points in, nearest first, until the next is an outlier to those before it: the modified
/// selective statistical estimator of Bab-Hadiashar and Suter.
double noiseLimitOf(const Cloud& points, const Slab& slab, std::size_t support, double rounding) {
  constexpr double deviations = 2.5;
  std::vector<double> distances;
  distances.reserve(points.size());
  for (const Vector3& point : points) {
    distances.push_back(slab.distanceTo(point));
  }
  std::sort(distances.begin(), distances.end());
  double squares = 0;
  double limit = rounding;
  for (std::size_t taken = 0;
       taken < distances.size() && (taken < support || distances[taken] <= limit); ++taken) {
    squares += square(distances[taken]);
    const double freedom = std::max(1.0, static_cast<double>(taken) - 2);
    limit = std::max({rounding, deviations * std::sqrt(squares / freedom),
                      taken < support ? distances[taken] : 0});
  }
  return limit;
}

std::optional<Slab> findPlane(const Cloud& points, std::size_t support, double rounding) {
  constexpr int refits = 6;
  constexpr double tails = 1.4; // That estimator cuts Gaussian noise at 2.3 deviations.
  std::optional<Slab> slab = proposePlane(points, support);
  for (int refit = 0; slab && refit < refits; ++refit) {
    slab->halfWidth = tails * noiseLimitOf(points, *slab, support, rounding);
    slab = fitSlab(points, *slab);
  }
  return slab;
}

/// Depths that were rounded to steps lie in exact layers, each of which would pass for a plane. If
/// the slab is one of such layers, this spreads the points over their steps again.
bool spreadLayers(Cloud& points, const Slab& slab, double rounding) {
  // In the slab's own size. A plate has one more layer nearby, and rounded depths have several.
  constexpr double neighbours = 1.5;
  double step = infinity;
  for (const Vector3& point : points) {
    const double distance = slab.distanceTo(point);
    step = distance > slab.halfWidth ? std::min(step, distance) : step;
  }
  const auto near = std::count_if(points.begin(), points.end(), [&](const Vector3& point) {
    return slab.distanceTo(point) < 2.5 * step;
  });
  if (slab.widths[2] > rounding || step > slab.widths[0] / 4 ||
      static_cast<double>(near) < (1 + neighbours) * slab.sums.weight) {
    return false;
  }
  for (Vector3& point : points) {
    point += (unitInterval(scramble(hashOf(point) + 1)) - 0.5) * step * slab.normal();
  }
  return true;
}

/// Those that may be the largest. What is left of the clutter would pass for a thick plane, so one
/// must be thin, or about as thin as the first.
std::vector<Slab> findPlanes(Cloud points) {
  constexpr int mostPlanes = 8;
  constexpr double leastShare = 0.05;
  constexpr double rivalShare = 0.6;
  constexpr double thin = 0.01;
  constexpr double thicker = 4;
  const auto size = static_cast<double>(points.size());
  const double leastSupport =
      std::max(3.0, std::min(0.45 * size + 1, std::max(30.0, leastShare * size)));
  const double rounding = 1e-6 * fitSlab(points, {{points.front()}, infinity}).widths.norm();
  std::vector<Slab> planes;
  double largest = 0;
  for (int round = 0; round < mostPlanes; ++round) {
    const double support = std::max(leastSupport, largest / 2);
    const std::optional<Slab> slab =
        static_cast<double>(points.size()) < std::max(support, rivalShare * largest)
            ? std::nullopt
            : findPlane(points, static_cast<std::size_t>(support), rounding);
    if (!slab || !(planes.empty() || slab->flatness() < thin ||
                   slab->widths[2] < thicker * planes[0].widths[2])) {
      break;
    }
    if (round == 0 && spreadLayers(points, *slab, rounding)) {
      continue;
    }
    planes.push_back(*slab);
    largest = std::max(largest, slab->sums.weight);
    const auto isInlier = [&](const Vector3& point) {
      return slab->distanceTo(point) <= slab->halfWidth;
    };
    points.erase(std::remove_if(points.begin(), points.end(), isInlier), points.end());
  }
  const auto isSmall = [&](const Slab& slab) { return slab.sums.weight < rivalShare * largest; };
  planes.erase(std::remove_if(planes.begin(), planes.end(), isSmall), planes.end());
  return planes;
}

/// Fits it to the whole body, and turns its normal to the side that has most of the rest.
Slab refine(const WeightedGeometry& geometry, Slab slab) {
  constexpr double strays = 0.002; // Noise alone leaves this share beyond the limit.
  // The corners of a mesh are noisier than the points between them, and all three must be near.
  slab.halfWidth *= geometry.cellDimension > 0 ? 1.5 : 1;
  for (int refit = 0; refit < 2; ++refit) {
    if (const PowerSums sums = integrate(geometry, slab.frame, slab.halfWidth); sums.weight > 0) {
      slab.frame = principalFrame(sums, slab.frame, slab.widths);
    }
  }
  slab.sums = integrate(geometry, slab.frame, slab.halfWidth);
  const PowerSums far = integrate(geometry, slab.frame, 2 * slab.halfWidth);
  const bool hasRest = far.above + far.below > strays * far.weight;
  slab.sums.above = hasRest ? far.above : 0;
  slab.sums.below = hasRest ? far.below : 0;
  const double excess = slab.sums.above - slab.sums.below;
  if (std::abs(excess) > 1e-9 * far.weight ? excess < 0 : slab.normal().z() < 0) {
    slab.frame.rotation.bottomRows<2>() *= -1;
    std::swap(slab.sums.above, slab.sums.below);
  }
  return slab;
}

bool areOnePlane(const Slab& one, const Slab& other) {
  const double reach = 2 * (one.halfWidth + other.halfWidth);
  return one.distanceTo(other.frame.origin) < reach &&
         one.normal().cross(other.normal()).norm() * other.widths[0] < reach;
}

} // namespace

LargestPlane findLargestPlane(const WeightedGeometry& geometry) {
  constexpr double equalShare = 0.99;
  constexpr double rivalShare = 0.85;
  constexpr double flat = 0.1;
  const Cloud sample = sampleGeometry(geometry, pointsToFindAPlane);
  std::vector<Slab> planes = findPlanes(sample);
  if (planes.empty()) {
    throw Error("The points of the Input lie on one line, so they define no plane. Set AlignBy to "
                "Principal Axes.");
  }
  double largest = 0;
  for (Slab& plane : planes) {
    plane = refine(geometry, plane);
    largest = std::max(largest, plane.sums.weight);
  }
  // Of equal planes, such as the top and the bottom of a box, the one that turns the Input least.
  const auto merit = [&](const Slab& plane) {
    return plane.sums.weight >= equalShare * largest ? plane.normal().z() : -infinity;
  };
  const Slab& best =
      *std::max_element(planes.begin(), planes.end(),
                        [&](const Slab& a, const Slab& b) { return merit(a) < merit(b); });

  const double total = integrate(geometry, best.frame).weight;
  LargestPlane result{best.frame.origin,
                      best.normal(),
                      best.sums.weight / total,
                      best.widths[2],
                      best.sums.above / (best.sums.above + best.sums.below),
                      {}};
  const auto isRival = [&](const Slab& other) {
    return other.sums.weight > rivalShare * best.sums.weight && !areOnePlane(best, other);
  };
  const std::string ofGeometry = std::string(" of the ") + geometry.measureName();
  if (!(best.flatness() < flat) || !(result.share > 0)) {
    result.warnings.push_back("No plane is distinct: the best is " +
                              formatNumber(best.widths[2], 3) + " thick and " +
                              formatNumber(best.widths[1], 3) +
                              " wide, as standard deviations. Choose a flat "
                              "part with WeightArray, or set AlignBy to Principal Axes.");
  } else if (const auto rival = std::find_if(planes.begin(), planes.end(), isRival);
             rival != planes.end()) {
    const double degrees =
        degreesPerRadian * std::acos(std::clamp(best.normal().dot(rival->normal()), -1.0, 1.0));
    result.warnings.push_back(
        "The largest plane is not distinct: it has " + formatPercent(result.share) + ofGeometry +
        ", and another, at " + std::to_string(std::lround(degrees)) + " degrees to it, has " +
        formatPercent(rival->sums.weight / total) + ". Choose one with WeightArray.");
  }
  return result;
}

} // namespace transformfit
