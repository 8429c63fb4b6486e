#include "core/registration/judge/Adjoining.h"

#include "core/base/Quantile.h"

namespace transformfit {
namespace {

/// The source's points whose planes coincide with the target's.
std::vector<std::size_t> contactOf(const DownsampledCloud& source, const DownsampledCloud& target) {
  constexpr double parallel = 0.99;
  constexpr double leastTolerance = 0.02; // in spacings
  std::vector<std::size_t> contact;
  for (std::size_t i = 0; i < source.size(); ++i) {
    std::size_t nearest = 0;
    const Vector3 offset =
        target.closestWithin(source.points()[i], target.spacing(), nearest) - source.points()[i];
    const LocalPlane& own = source.plane(i);
    const LocalPlane& theirs = target.plane(nearest);
    if (offset.norm() < target.spacing() && own.hasNormal && theirs.hasNormal &&
        std::abs(own.normal.dot(theirs.normal)) > parallel &&
        std::abs(own.normal.dot(offset)) <
            2 * (own.thickness + theirs.thickness) + leastTolerance * target.spacing()) {
      contact.push_back(i);
    }
  }
  return contact;
}

/// 1 or -1 if the cloud reaches well away from the plane on that side and not on the other; else 0.
int sideOf(const DownsampledCloud& cloud, const Vector3& point, const Vector3& normal) {
  constexpr double strays = 0.01;
  constexpr double leastDepth = 4; // in spacings
  std::vector<double> heights;
  for (const Vector3& other : cloud.points()) {
    heights.push_back(normal.dot(other - point) / cloud.spacing());
  }
  const double low = quantileOf(heights, strays);
  const double high = quantileOf(std::move(heights), 1 - strays);
  return low > -1 && high > leastDepth ? 1 : high < 1 && low < -leastDepth ? -1 : 0;
}

} // namespace

bool adjoin(const Scene& scene) {
  constexpr double leastShare = 0.04;
  constexpr std::size_t triedPlanes = 5;
  const DownsampledCloud& source = scene.source();
  const DownsampledCloud& target = scene.target();
  const std::vector<std::size_t> contact = contactOf(source, target);
  if (contact.size() < triedPlanes ||
      static_cast<double>(contact.size()) <
          leastShare * static_cast<double>(std::min(source.size(), target.size()))) {
    return false;
  }
  return std::any_of(contact.begin(), contact.begin() + triedPlanes, [&](std::size_t i) {
    const Vector3& point = source.points()[i];
    const Vector3& normal = source.plane(i).normal;
    return sideOf(source, point, normal) * sideOf(target, point, normal) < 0;
  });
}

} // namespace transformfit
