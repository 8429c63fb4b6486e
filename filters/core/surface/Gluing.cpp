#include "core/surface/Gluing.h"

#include <utility>

namespace transformfit {
namespace {

/// Whether one of a few rays from that side of the shell meets nothing.
bool seesOutside(const Shell& shell, double side, const std::vector<Face>& faces,
                 const FaceTree& tree, double tolerance) {
  constexpr std::size_t testedFaces = 8;
  const std::size_t stride = shell.members.size() / testedFaces + 1;
  for (std::size_t i = 0; i < shell.members.size(); i += stride) {
    const Face& face = faces[shell.members[i]];
    const Vector3 origin = centreOf(face) + side * tolerance * face.normal;
    for (int corner = 0; corner < 8 && face.measure > 0; ++corner) {
      const Vector3 signs(corner % 2 == 0 ? 1 : -1, corner / 2 % 2 == 0 ? 1 : -1,
                          corner / 4 == 0 ? 1 : -1);
      const Vector3 direction = 1.1 * side * face.normal + skewDirection(face).cwiseProduct(signs);
      if (tree.crossedBy(origin, direction, 1).empty()) {
        return true;
      }
    }
  }
  return false;
}

/// The shells without a border that meet at branches.
std::vector<std::vector<std::size_t>> groupsOf(const std::vector<Shell>& shells) {
  std::multimap<std::uint64_t, std::size_t> atBranches;
  for (std::size_t i = 0; i < shells.size(); ++i) {
    for (const auto& [key, passes] : shells[i].branches) {
      if (!shells[i].hasBorder) {
        atBranches.emplace(key, i);
      }
    }
  }
  std::vector<std::vector<std::size_t>> groups;
  std::vector<bool> isTaken(shells.size());
  for (const auto& [unused, seed] : atBranches) {
    if (isTaken[seed]) {
      continue;
    }
    isTaken[seed] = true;
    std::vector<std::size_t>& group = groups.emplace_back(1, seed);
    for (std::size_t next = 0; next < group.size(); ++next) {
      for (const auto& [key, passes] : shells[group[next]].branches) {
        for (auto [other, last] = atBranches.equal_range(key); other != last; ++other) {
          if (!isTaken[other->second]) {
            isTaken[other->second] = true;
            group.push_back(other->second);
          }
        }
      }
    }
  }
  return groups;
}

/// For each shell of the group, how many bodies it bounds; negative if its normals look into them.
/// None if they do not close up.
std::vector<int> sidesOf(const std::vector<std::size_t>& group, const std::vector<Shell>& shells,
                         const std::vector<Face>& faces, const FaceTree& tree, double tolerance) {
  std::vector<int> sides(group.size());
  Boundary open;
  const auto take = [&](std::size_t i, int side) {
    sides[i] += side;
    for (const auto& [key, passes] : shells[group[i]].branches) {
      open[key] += side * passes;
    }
  };
  for (std::size_t i = 0; i < group.size(); ++i) {
    const bool front = seesOutside(shells[group[i]], 1, faces, tree, tolerance);
    const bool back = seesOutside(shells[group[i]], -1, faces, tree, tolerance);
    if (front && back) {
      return {};
    }
    take(i, front ? 1 : back ? -1 : 0);
  }
  // A shell is taken, or taken again, if it closes a gap that the others leave.
  for (bool hasGrown = true; std::exchange(hasGrown, false);) {
    for (std::size_t i = 0; i < group.size(); ++i) {
      int agreement = 0;
      int length = 0;
      for (const auto& [key, passes] : shells[group[i]].branches) {
        agreement += passes * open[key];
        length += passes * passes;
      }
      if (2 * std::abs(agreement) > length && agreement * sides[i] <= 0) {
        take(i, agreement < 0 ? 1 : -1);
        hasGrown = true;
      }
    }
  }
  const bool closes =
      std::all_of(open.begin(), open.end(), [](const auto& joint) { return joint.second == 0; });
  return closes && std::any_of(sides.begin(), sides.end(), [](int side) { return side != 0; })
             ? sides
             : std::vector<int>();
}

} // namespace

std::vector<int> glueShells(const FaceTree& tree, double tolerance, std::vector<Face>& faces,
                            std::vector<Shell>& shells) {
  std::vector<int> counts(faces.size(), 1);
  for (const std::vector<std::size_t>& group : groupsOf(shells)) {
    const std::vector<int> sides = sidesOf(group, shells, faces, tree, tolerance);
    Shell glued;
    for (std::size_t i = 0; i < sides.size(); ++i) {
      Shell& shell = shells[group[i]];
      if (sides[i] < 0) {
        shell.turnOver(faces);
      }
      for (const std::uint32_t index : shell.members) {
        counts[index] = std::abs(sides[i]);
        if (sides[i] != 0) {
          glued.members.push_back(index);
          faces[index].isClosed = true;
        }
      }
      shell.members.clear();
    }
    shells.push_back(std::move(glued));
  }
  shells.erase(std::remove_if(shells.begin(), shells.end(),
                              [](const Shell& shell) { return shell.members.empty(); }),
               shells.end());
  return counts;
}

} // namespace transformfit
