#include "core/registration/score/Evidence.h"

#include "core/registration/icp/Poses.h"

namespace transformfit {
namespace {

// In spacings.
constexpr double contactDistance = 3;
constexpr double tightestTolerance = 0.05;
constexpr double thinnestWall = 0.3;
constexpr double edgeReach = 0.8; // Further along the surface than this, a point is off its edge.

constexpr double squaredTiltOfPlanes = 0.05; // the tangent of their usual error
constexpr float leastGain = 0.1F;            // of a point that agrees, however rough it is

// The cosines of 45 and 25 degrees: normals agree not at all, and fully.
constexpr double crossing = 0.7;
constexpr double alongside = 0.9;

/// The points whose normals run with those of the other cloud, or against them.
struct Facing {
  Evidence sums;
  double apart = 0; ///< the contact in which the surfaces are clearly two
};

/// Of the points of `from` against the surface of `to`, as shares of the area of `from`.
Evidence oneWay(const DownsampledCloud& from, const DownsampledCloud& to, const Pose& pose,
                std::size_t count) {
  const double unit = std::sqrt(pose.scale * from.spacing() * to.spacing());
  const double band = contactDistance * unit;
  const double reach = band + to.spacing();
  // The larger cloud needs more points to have as many near the smaller.
  const double areas = static_cast<double>(from.size()) / static_cast<double>(to.size());
  count = std::min(from.size(),
                   static_cast<std::size_t>(static_cast<double>(count) * std::max(1.0, areas)));

  std::array<Facing, 3> facings; // unknown, with and against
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
    if (across > square(band) ||
        along > square(edgeReach * to.spacing()) + squaredTiltOfPlanes * across) {
      continue;
    }
    double alignment = 1;
    Facing* facing = facings.data();
    if (own.hasNormal && theirs.hasNormal) {
      const Vector3 normal = pose.rotation * own.normal;
      const double cosine = normal.dot(theirs.normal);
      facing = &facings[cosine > 0 ? 1 : 2];
      alignment = std::clamp((std::abs(cosine) - crossing) / (alongside - crossing), 0.0, 1.0);
      // Along the mean of the two normals, two points of one curved surface are level.
      across = square(offset.dot((theirs.normal + (cosine < 0 ? -normal : normal)).normalized()));
    }
    facing->apart += across > square(thinnestWall * unit) ? weight : 0;
    Evidence& sums = facing->sums;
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
          std::max(leastGain,
                   std::log(static_cast<float>(square(band) / (4 * (variance + roughness)))) / 2);
    }
  }
  Evidence sums;
  for (const Facing& facing : facings) {
    sums.overlap += facing.sums.overlap / static_cast<double>(count);
    sums.contact += facing.sums.contact / weights;
    for (std::size_t level = 0; level < Evidence::toleranceCount; ++level) {
      sums.agreeing[level] += facing.sums.agreeing[level] / weights;
      sums.gains[level] += facing.sums.gains[level] / weights;
    }
  }
  // Where the surfaces coincide shows which side is the same. Near it and facing the other way is
  // the back of a wall, which says nothing.
  const Facing& back = facings[facings[1].sums.agreeing[0] > facings[2].sums.agreeing[0] ? 2 : 1];
  sums.contact -= std::min(back.apart, back.sums.contact - back.sums.agreeing[3]) / weights;
  return sums;
}

} // namespace

Evidence Evidence::of(const DownsampledCloud& source, const DownsampledCloud& target,
                      const Pose& pose, std::size_t count) {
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
