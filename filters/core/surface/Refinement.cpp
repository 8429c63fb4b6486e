#include "core/surface/Refinement.h"

#include <unordered_map>

namespace transformfit {
namespace {

/// The corner from which the longest edge starts, if that is too long. Only an edge's own length
/// decides whether it is halved, so the faces on its two sides agree.
std::optional<std::size_t> edgeToHalve(const Triangle& corners, double edge) {
  std::optional<std::size_t> longest;
  double bound = square(edge);
  for (std::size_t i = 0; i < 3; ++i) {
    if (const double length = (corners[(i + 1) % 3] - corners[i]).squaredNorm(); length > bound) {
      longest = i;
      bound = length;
    }
  }
  return longest;
}

/// Calls `keep` with each part that is fine enough, as long as that returns true. `middleOf` makes
/// a corner between two, and `placeOf` says where one is.
template <typename Corner, typename PlaceOf, typename MiddleOf, typename Keep>
bool bisect(const std::array<Corner, 3>& whole, bool isSegment, double edge, const PlaceOf& placeOf,
            const MiddleOf& middleOf, const Keep& keep, std::vector<std::array<Corner, 3>>& open) {
  for (open.assign(1, whole); !open.empty();) {
    const std::array<Corner, 3> part = open.back();
    open.pop_back();
    const auto from = edgeToHalve({placeOf(part[0]), placeOf(part[1]), placeOf(part[2])}, edge);
    if (!from) {
      if (!keep(part)) {
        return false;
      }
      continue;
    }
    const Corner& start = part[*from];
    const Corner& end = part[(*from + 1) % 3];
    const Corner& across = part[(*from + 2) % 3];
    const Corner middle = middleOf(start, end);
    open.push_back({start, middle, isSegment ? middle : across});
    open.push_back({middle, end, across});
  }
  return true;
}

bool staysWithin(const Mesh& mesh, double edge, std::size_t limit) {
  std::size_t count = 0;
  std::vector<Triangle> open;
  return std::all_of(mesh.faces().begin(), mesh.faces().end(), [&](const Face& face) {
    return bisect(
        face.corners, face.isSegment(), edge, [](const Vector3& corner) { return corner; },
        [](const Vector3& one, const Vector3& other) -> Vector3 { return (one + other) / 2; },
        [&](const Triangle& /*part*/) { return ++count <= limit; }, open);
  });
}

} // namespace

IndexedMesh refined(const Mesh& mesh, double edge, std::size_t mostAdded) {
  constexpr double sameSide = 0.85; // the cosine of 32 degrees
  constexpr double growth = 1.25;
  constexpr double areaOfAPart = 0.2; // at most, on average, in squared edges
  const double share = mesh.measure() / static_cast<double>(mostAdded);
  edge = std::max(edge, mesh.faces().front().isSegment() ? share : std::sqrt(share / areaOfAPart));
  while (!staysWithin(mesh, edge, mesh.faces().size() + mostAdded)) {
    edge *= growth;
  }

  IndexedMesh result;
  const auto add = [&](const Vector3& point, const Vector3& normal) {
    result.points.push_back(point);
    result.normals.push_back(normal);
    return static_cast<std::uint32_t>(result.points.size() - 1);
  };
  std::unordered_multimap<std::uint64_t, std::uint32_t> corners(mesh.faces().size());
  const auto cornerOf = [&](const Vector3& point, const Vector3& normal) {
    const auto [first, last] = corners.equal_range(hashOf(point));
    const auto known = std::find_if(first, last, [&](const auto& entry) {
      return result.normals[entry.second].dot(normal) > sameSide;
    });
    return (known != last ? known : corners.emplace(hashOf(point), add(point, normal)))->second;
  };
  std::unordered_map<std::uint64_t, std::uint32_t> middles(mostAdded);
  std::vector<std::array<std::uint32_t, 3>> open;
  for (const Face& face : mesh.faces()) {
    const auto middleOf = [&](std::uint32_t one, std::uint32_t other) {
      const auto [entry, isNew] =
          middles.try_emplace(std::uint64_t{std::min(one, other)} << 32U | std::max(one, other));
      if (isNew) {
        entry->second = add((result.points[one] + result.points[other]) / 2, face.normal);
      }
      return entry->second;
    };
    const auto keep = [&](const std::array<std::uint32_t, 3>& part) {
      result.faces.push_back(part);
      return true;
    };
    if (const auto& [a, b, c] = face.corners; face.measure > 0 && !face.normal.isZero(0)) {
      bisect(
          std::array{cornerOf(a, face.normal), cornerOf(b, face.normal), cornerOf(c, face.normal)},
          face.isSegment(), edge, [&](std::uint32_t i) { return result.points[i]; }, middleOf, keep,
          open);
    }
  }
  return result;
}

} // namespace transformfit
