#include "core/surface/Winding.h"

#include <Eigen/Geometry>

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

std::vector<Joint> sortedJoints(const std::vector<Face>& faces) {
  std::vector<Joint> joints;
  joints.reserve(3 * faces.size());
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    const auto& [a, b, c] = faces[face].corners;
    const std::array keys{hashOf(a), hashOf(b), hashOf(c)};
    if (faces[face].isSegment()) {
      joints.push_back({keys[0], face, 0, true});
      joints.push_back({keys[1], face, 1, false});
    } else if (a != b) {
      for (std::uint8_t side = 0; side < 3; ++side) {
        const std::uint64_t to = keys[(side + 1) % 3];
        joints.push_back({keys[side] + to, face, side, keys[side] < to});
      }
    }
  }
  std::sort(joints.begin(), joints.end(),
            [](const Joint& left, const Joint& right) { return left.key < right.key; });
  return joints;
}

struct Neighbour {
  static constexpr std::uint32_t none = UINT32_MAX;
  std::uint32_t face = none;
  bool isWoundAlike = true;
};

struct Adjacency {
  std::vector<std::array<Neighbour, 3>> neighbours;
  std::unordered_set<std::uint64_t> openJoints;

  explicit Adjacency(const std::vector<Face>& faces) : neighbours(faces.size()) {
    const std::vector<Joint> joints = sortedJoints(faces);
    for (std::size_t first = 0, last = 0; first < joints.size(); first = last) {
      while (last < joints.size() && joints[last].key == joints[first].key) {
        ++last;
      }
      const Joint& one = joints[first];
      if (last - first == 1) {
        openJoints.insert(one.key);
      } else if (last - first == 2) { // Three or more faces at a joint have no common winding.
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

/// Faces that are joined with each other.
struct Shell {
  std::vector<std::uint32_t> members;
  Eigen::AlignedBox3d box;
  bool isClosed = false;
};

/// Winds the faces that can be reached from `seed` as most of their area is wound.
Shell growShell(std::uint32_t seed, const Adjacency& adjacency, std::vector<Face>& faces,
                std::vector<std::int8_t>& signs) {
  Shell shell{{seed}, {}, true};
  signs[seed] = 1;
  double agreeing = 0;
  for (std::size_t next = 0; next < shell.members.size(); ++next) {
    const std::uint32_t index = shell.members[next];
    const Face& face = faces[index];
    agreeing += signs[index] * face.measure;
    for (std::size_t side = 0; side < (face.isSegment() ? 2 : 3); ++side) {
      const Neighbour& neighbour = adjacency.neighbours[index][side];
      shell.box.extend(face.corners[side]);
      if (neighbour.face == Neighbour::none) {
        shell.isClosed = false;
      } else if (signs[neighbour.face] == 0) {
        signs[neighbour.face] =
            static_cast<std::int8_t>(neighbour.isWoundAlike ? signs[index] : -signs[index]);
        shell.members.push_back(neighbour.face);
      }
    }
  }
  for (const std::uint32_t index : shell.members) {
    faces[index].isClosed = shell.isClosed;
    if ((signs[index] > 0) != (agreeing >= 0)) {
      reverse(faces[index]);
    }
  }
  return shell;
}

/// By the parity of a ray's crossings. Its direction is one that no drawn edge has.
bool encloses(const Shell& shell, const std::vector<Face>& faces, const Vector3& point) {
  const Vector3 direction(0.7853, 0.5477, faces[shell.members[0]].isSegment() ? 0 : 0.2887);
  bool isInside = false;
  for (const std::uint32_t index : shell.members) {
    const Face& face = faces[index];
    const Vector3 a = face.corners[0] - point;
    const Vector3 b = face.corners[1] - point;
    const Vector3 c = face.corners[2] - point;
    const bool first = direction.dot(a.cross(b)) > 0;
    const bool crossesLine =
        face.isSegment()
            ? (direction.cross(a).z() > 0) != (direction.cross(b).z() > 0)
            : first == (direction.dot(b.cross(c)) > 0) && first == (direction.dot(c.cross(a)) > 0);
    isInside = isInside != (crossesLine && face.normal.dot(a) * face.normal.dot(direction) > 0);
  }
  return isInside;
}

void turnOutwards(std::vector<Shell> closed, std::vector<Face>& faces) {
  // A shell can lie only inside a larger one.
  std::stable_sort(closed.begin(), closed.end(), [](const Shell& left, const Shell& right) {
    return left.box.sizes().sum() > right.box.sizes().sum();
  });
  for (auto shell = closed.begin(); shell != closed.end(); ++shell) {
    const Triangle& first = faces[shell->members[0]].corners;
    const Vector3 point = (first[0] + first[1] + first[2]) / 3;
    double volume = 0;
    for (const std::uint32_t index : shell->members) {
      volume += faces[index].measure * faces[index].normal.dot(faces[index].corners[0] - point);
    }
    const auto depth = std::count_if(closed.begin(), shell, [&](const Shell& other) {
      return other.box.contains(shell->box) && encloses(other, faces, point);
    });
    if ((volume < 0) == (depth % 2 == 0)) {
      for (const std::uint32_t index : shell->members) {
        reverse(faces[index]);
      }
    }
  }
}

void markBorders(const std::unordered_set<std::uint64_t>& openJoints, std::vector<Face>& faces) {
  std::unordered_set<std::uint64_t> openCorners;
  for (Face& face : faces) {
    for (unsigned side = 0; side < 3 && !face.isClosed; ++side) {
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
    for (unsigned corner = 0; corner < 3 && !face.isClosed; ++corner) {
      face.borders |= openCorners.count(hashOf(face.corners[corner])) << (3 + corner);
    }
  }
}

} // namespace

void windAndMarkBorders(std::vector<Face>& faces) {
  const Adjacency adjacency(faces);
  std::vector<std::int8_t> signs(faces.size());
  std::vector<Shell> closed;
  for (std::uint32_t seed = 0; seed < faces.size(); ++seed) {
    if (signs[seed] == 0) {
      if (Shell shell = growShell(seed, adjacency, faces, signs); shell.isClosed) {
        closed.push_back(std::move(shell));
      }
    }
  }
  turnOutwards(std::move(closed), faces);
  if (!adjacency.openJoints.empty()) {
    markBorders(adjacency.openJoints, faces);
  }
}

} // namespace transformfit
