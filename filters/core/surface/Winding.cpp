#include "core/surface/Winding.h"

#include <unordered_set>

namespace transformfit {
namespace {

/// Where a face can join another: a triangle's edge or a segment's end. Two faces are wound alike
/// if they pass their joint in opposite directions.
struct Joint {
  std::uint64_t key;
  std::uint32_t face;
  std::uint8_t side;
  bool isForward;
};

template <typename Visit>
void forEachJoint(const std::vector<Face>& faces, std::uint32_t face, const Visit& visit) {
  const auto& [a, b, c] = faces[face].corners;
  const std::array keys{hashOf(a), hashOf(b), hashOf(c)};
  if (faces[face].isSegment()) {
    visit(Joint{keys[0], face, 0, true});
    visit(Joint{keys[1], face, 1, false});
  } else if (a != b) {
    for (std::uint8_t side = 0; side < 3; ++side) {
      const std::uint64_t to = keys[(side + 1) % 3];
      visit(Joint{keys[side] + to, face, side, keys[side] < to});
    }
  }
}

std::vector<Joint> sortedJoints(const std::vector<Face>& faces) {
  std::vector<Joint> joints;
  joints.reserve(3 * faces.size());
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    forEachJoint(faces, face, [&](const Joint& joint) { joints.push_back(joint); });
  }
  std::sort(joints.begin(), joints.end(),
            [](const Joint& left, const Joint& right) { return left.key < right.key; });
  return joints;
}

struct Neighbour {
  std::uint32_t face = noNeighbour;
  bool isWoundAlike = true;
};

struct Adjacency {
  std::vector<std::array<Neighbour, 3>> neighbours;
  std::unordered_set<std::uint64_t> openJoints;
  std::unordered_set<std::uint64_t> branches; ///< Three or more faces have no common winding.

  explicit Adjacency(const std::vector<Face>& faces) : neighbours(faces.size()) {
    const std::vector<Joint> joints = sortedJoints(faces);
    for (std::size_t first = 0, last = 0; first < joints.size(); first = last) {
      while (last < joints.size() && joints[last].key == joints[first].key) {
        ++last;
      }
      const Joint& one = joints[first];
      if (last - first == 1) {
        openJoints.insert(one.key);
      } else if (last - first > 2) {
        branches.insert(one.key);
      } else {
        const Joint& other = joints[first + 1];
        neighbours[one.face][one.side] = {other.face, one.isForward != other.isForward};
        neighbours[other.face][other.side] = {one.face, one.isForward != other.isForward};
      }
    }
  }
};

void reverse(Face& face) {
  auto& [a, b, c] = face.corners;
  face.corners = face.isSegment() ? Triangle{b, a, a} : Triangle{a, c, b};
  face.normal = -face.normal;
}

/// Winds the faces that can be reached from `seed` as most of their area is wound.
Shell growShell(std::uint32_t seed, const Adjacency& adjacency, std::vector<Face>& faces,
                std::vector<std::int8_t>& signs) {
  Shell shell{{seed}, faces[seed].corners[0] == faces[seed].corners[1], {}};
  signs[seed] = 1;
  double agreeing = 0;
  std::vector<std::uint32_t> outermost;
  for (std::size_t next = 0; next < shell.members.size(); ++next) {
    const std::uint32_t index = shell.members[next];
    const Face& face = faces[index];
    agreeing += signs[index] * face.measure;
    for (std::size_t side = 0; side < (face.isSegment() ? 2 : 3); ++side) {
      const Neighbour& neighbour = adjacency.neighbours[index][side];
      if (neighbour.face == noNeighbour) {
        if (outermost.empty() || outermost.back() != index) {
          outermost.push_back(index);
        }
      } else if (signs[neighbour.face] == 0) {
        signs[neighbour.face] =
            static_cast<std::int8_t>(neighbour.isWoundAlike ? signs[index] : -signs[index]);
        shell.members.push_back(neighbour.face);
      }
    }
  }
  for (const std::uint32_t index : shell.members) {
    if ((signs[index] > 0) != (agreeing >= 0)) {
      reverse(faces[index]);
    }
  }
  for (const std::uint32_t index : outermost) {
    forEachJoint(faces, index, [&](const Joint& joint) {
      shell.hasBorder = shell.hasBorder || adjacency.openJoints.count(joint.key) > 0;
      if (adjacency.branches.count(joint.key) > 0) {
        shell.branches[joint.key] += joint.isForward ? 1 : -1;
        if (shell.branches[joint.key] == 0) {
          shell.branches.erase(joint.key);
        }
      }
    });
  }
  return shell;
}

void markBorders(const std::unordered_set<std::uint64_t>& openJoints, std::vector<Face>& faces) {
  std::unordered_set<std::uint64_t> openCorners;
  for (Face& face : faces) {
    for (unsigned side = 0; side < 3; ++side) {
      const std::uint64_t from = hashOf(face.corners[side]);
      const std::uint64_t to = hashOf(face.corners[(side + 1) % 3]);
      if (openJoints.count(from + to) > 0) {
        face.borders |= 1U << side;
        openCorners.insert({from, to});
      } else if (openJoints.count(from) > 0) {
        openCorners.insert(from);
      }
    }
  }
  for (Face& face : faces) {
    for (unsigned corner = 0; corner < 3; ++corner) {
      face.borders |= openCorners.count(hashOf(face.corners[corner])) << (3 + corner);
    }
  }
}

} // namespace

void Shell::turnOver(std::vector<Face>& faces) {
  for (const std::uint32_t index : members) {
    reverse(faces[index]);
  }
  for (auto& [key, passes] : branches) {
    passes = -passes;
  }
}

std::vector<std::array<std::uint32_t, 3>> neighboursOf(const std::vector<Face>& faces) {
  std::vector<std::array<std::uint32_t, 3>> indices;
  indices.reserve(faces.size());
  for (const auto& [first, second, third] : Adjacency(faces).neighbours) {
    indices.push_back({first.face, second.face, third.face});
  }
  return indices;
}

std::vector<Shell> windShells(std::vector<Face>& faces) {
  const Adjacency adjacency(faces);
  std::vector<std::int8_t> signs(faces.size());
  std::vector<Shell> shells;
  for (std::uint32_t seed = 0; seed < faces.size(); ++seed) {
    if (signs[seed] == 0) {
      shells.push_back(growShell(seed, adjacency, faces, signs));
    }
  }
  if (!adjacency.openJoints.empty()) {
    markBorders(adjacency.openJoints, faces);
  }
  for (const Shell& shell : shells) {
    for (std::size_t i = 0; i < shell.members.size() && !shell.hasBorder; ++i) {
      faces[shell.members[i]].borders = 0; // It may touch an open one at a corner.
      faces[shell.members[i]].isClosed = shell.isClosed();
    }
  }
  return shells;
}

} // namespace transformfit
