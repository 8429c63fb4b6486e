#include "core/registration/judge/Evidence.h"

#include "core/registration/Poses.h"

namespace transformfit {
namespace {

// In spacings.
constexpr double contactDistance = 3;
constexpr double tightestTolerance = 0.05;
constexpr double edgeReach = 0.8; // Further along the surface than this, a point is off its edge.

/// Under a right pose about an eighth of the contact disagrees all the same: clutter, edges and
/// thin walls. This is the log of that share.
constexpr double conflictCost = 2;

/// Of the points of `from` against the surface of `to`, as shares of the area of `from`.
Evidence oneWay(const Sketch& from, const Sketch& to, const Pose& pose, std::size_t count) {
  const double unit = std::sqrt(pose.scale * from.spacing() * to.spacing());
  const double band = contactDistance * unit;
  const double reach = band + to.spacing();
  // The larger sketch needs more points to have as many near the smaller.
  const double areas = static_cast<double>(from.size()) / static_cast<double>(to.size());
  count = std::min(from.size(),
                   static_cast<std::size_t>(static_cast<double>(count) * std::max(1.0, areas)));

  Evidence sums;
  double weights = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const double weight = from.weight(i);
    weights += weight;
    const Vector3 point = pose(from.points()[i]);
    std::size_t nearest = 0;
    const Vector3 offset = to.closestWithin(point, reach, nearest) - point;
    if (!(offset.squaredNorm() < square(reach))) {
      continue;
    }
    const LocalPlane& own = from.plane(i);
    const LocalPlane& theirs = to.plane(nearest);
    double across = offset.dot(theirs.metric * offset);
    const double along = offset.squaredNorm() - across;
    if (across > square(band) || along > square(edgeReach * to.spacing()) + 0.05 * across) {
      continue;
    }
    double alignment = 1;
    if (own.hasNormal && theirs.hasNormal) {
      const Vector3 normal = pose.rotation * own.normal;
      const double cosine = normal.dot(theirs.normal);
      alignment = std::clamp((std::abs(cosine) - 0.7) / 0.2, 0.0, 1.0); // from 45 to 25 degrees
      // Along the mean of the two normals, two points of one curved surface are level.
      across = square(offset.dot((theirs.normal + (cosine < 0 ? -normal : normal)).normalized()));
    }
    sums.contact += weight;
    sums.overlap += across < square(unit) ? 1 : 0;
    const double roughness = square(pose.scale * own.thickness) + square(theirs.thickness);
    double variance = square(tightestTolerance * unit);
    for (std::size_t level = 0; level < Evidence::toleranceCount; ++level, variance *= 4) {
      const double agreeing =
          weight * alignment / (1 + square(across / (4 * (variance + roughness))));
      sums.agreeing[level] += agreeing;
      sums.gains[level] +=
          agreeing *
          std::max(0.1F,
                   std::log(static_cast<float>(square(band) / (4 * (variance + roughness)))) / 2);
    }
  }
  sums.overlap /= static_cast<double>(count);
  sums.contact /= weights;
  for (std::size_t level = 0; level < Evidence::toleranceCount; ++level) {
    sums.agreeing[level] /= weights;
    sums.gains[level] /= weights;
  }
  return sums;
}

} // namespace

Evidence Evidence::of(const Sketch& source, const Sketch& target, const Pose& pose,
                      std::size_t count) {
  const Evidence forth = oneWay(source, target, pose, count);
  const Evidence back = oneWay(target, source, inverseOf(pose), count);
  // Areas are over the geometric mean of the two clouds', so that no change of scale earns
  // anything.
  const double ratio =
      std::sqrt(static_cast<double>(source.size()) / static_cast<double>(target.size()) *
                std::pow(pose.scale * source.spacing() / target.spacing(), source.dimension() - 1));
  const auto mean = [&](double ofSource, double ofTarget) {
    return (ofSource * ratio + ofTarget / ratio) / 2;
  };
  Evidence both;
  both.contact = mean(forth.contact, back.contact);
  both.room = std::min(ratio, 1 / ratio);
  both.overlap = std::max(forth.overlap, back.overlap);
  for (std::size_t level = 0; level < toleranceCount; ++level) {
    both.agreeing[level] = mean(forth.agreeing[level], back.agreeing[level]);
    both.gains[level] = mean(forth.gains[level], back.gains[level]);
  }
  return both;
}

double Evidence::totalAt(std::size_t tolerance) const {
  return gains.at(tolerance) - conflictCost * (contact - agreeing.at(tolerance));
}

double Evidence::total() const {
  // Where nothing beats chance, loose agreement is still a better guess than no contact at all.
  constexpr double consolation = 0.15;
  return std::max(totalAt(bestTolerance()), consolation * agreeing.back());
}

double Evidence::looseness() const {
  const std::size_t level =
      totalAt(bestTolerance()) < total() ? toleranceCount - 1 : bestTolerance();
  return 4 * tightestTolerance * (1U << level);
}

std::size_t Evidence::bestTolerance() const {
  std::size_t best = 0;
  for (std::size_t level = 1; level < toleranceCount; ++level) {
    best = totalAt(level) > totalAt(best) ? level : best;
  }
  return best;
}

} // namespace transformfit
