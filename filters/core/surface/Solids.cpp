#include "core/surface/Solids.h"

#include "core/surface/Cutting.h"
#include "core/surface/Gluing.h"

#include <set>

namespace transformfit {
namespace {

/// In tolerances: how far in front of a face a point is clear of those that touch it.
constexpr double clearance = 4;

double volumeOf(const Shell& shell, const std::vector<Face>& faces) {
  const Vector3& origin = faces[shell.members[0]].corners[0];
  double volume = 0;
  for (const std::uint32_t index : shell.members) {
    volume += faces[index].measure * faces[index].normal.dot(faces[index].corners[0] - origin);
  }
  return volume;
}

constexpr std::size_t noShell = SIZE_MAX;

std::vector<std::size_t> shellOfEach(std::size_t faceCount, const std::vector<Shell>& shells) {
  std::vector<std::size_t> shellOf(faceCount, noShell);
  for (std::size_t shell = 0; shell < shells.size(); ++shell) {
    for (const std::uint32_t index : shells[shell].members) {
      shellOf[index] = shell;
    }
  }
  return shellOf;
}

void keepClosed(std::vector<Shell>& shells) {
  shells.erase(std::remove_if(shells.begin(), shells.end(),
                              [](const Shell& shell) { return !shell.isClosed(); }),
               shells.end());
}

class Solids {
public:
  Solids(std::vector<Shell> shells, double tolerance, std::vector<Face>& faces)
      : m_faces(faces), m_tree(faces), m_tolerance(tolerance), m_shells(std::move(shells)),
        m_partOf(shellOfEach(faces.size(), m_shells)),
        m_bodyCounts(glueShells(m_tree, clearance * tolerance, faces, m_shells)) {
    keepClosed(m_shells);
    m_shellOf = shellOfEach(faces.size(), m_shells);
    findCuts();
  }

  /// A shell that lies in a body without touching it is a cavity, and one in a cavity is a body.
  void orient() {
    std::vector<std::pair<double, std::size_t>> volumes;
    volumes.reserve(m_shells.size());
    for (std::size_t shell = 0; shell < m_shells.size(); ++shell) {
      volumes.emplace_back(volumeOf(m_shells[shell], m_faces), shell);
    }
    std::vector<std::pair<double, std::size_t>> largestFirst = volumes;
    std::stable_sort(largestFirst.begin(), largestFirst.end(),
                     [](const auto& left, const auto& right) {
                       return std::abs(left.first) > std::abs(right.first);
                     });
    std::vector<bool> isCavity(m_shells.size());
    for (const auto& [volume, shell] : largestFirst) {
      double innermost = infinity;
      for (const std::size_t other : shellsAround(m_faces[m_shells[shell].members[0]])) {
        const double size = std::abs(volumes[other].first);
        if (size > std::abs(volume) && size < innermost &&
            m_contacts.count(std::minmax(shell, other)) == 0) {
          innermost = size;
          isCavity[shell] = !isCavity[other];
        }
      }
      if ((volume < 0) != isCavity[shell]) {
        m_shells[shell].turnOver(m_faces);
      }
    }
  }

  std::vector<Face> outerFaces() const {
    std::vector<bool> isTouched(m_shells.size());
    for (const auto& [shell, other] : m_contacts) {
      isTouched[shell] = isTouched[other] = true;
    }
    std::vector<Face> outer;
    for (std::uint32_t index = 0; index < m_faces.size(); ++index) {
      if (m_shellOf[index] != noShell && isTouched[m_shellOf[index]]) {
        addUnburied(index, outer);
      } else if (m_bodyCounts[index] > 0) {
        outer.push_back(m_faces[index]);
      }
    }
    return outer;
  }

private:
  void findCuts() {
    for (std::uint32_t index = 0; index < m_faces.size(); ++index) {
      const std::size_t shell = m_shellOf[index];
      if (shell == noShell || m_faces[index].measure == 0) {
        continue;
      }
      const Eigen::AlignedBox3d box = boxOf(m_faces[index]);
      m_tree.forEachIn({box.min().array() - m_tolerance, box.max().array() + m_tolerance},
                       [&](std::uint32_t other) {
                         if (m_shellOf[other] != noShell && m_partOf[other] != m_partOf[index]) {
                           if (const std::optional<Cut> cut =
                                   cutOf(m_faces[index], m_faces[other], m_tolerance)) {
                             m_cuts[index].emplace(other, *cut);
                             m_contacts.insert(std::minmax(shell, m_shellOf[other]));
                           }
                         }
                       });
    }
  }

  std::set<std::size_t> shellsAround(const Face& face) const {
    std::set<std::size_t> around;
    for (const std::uint32_t index : m_tree.crossedBy(centreOf(face), skewDirection(face))) {
      if (m_shellOf[index] != noShell && m_bodyCounts[index] % 2 == 1 &&
          around.erase(m_shellOf[index]) == 0) {
        around.insert(m_shellOf[index]);
      }
    }
    return around;
  }

  /// By the winding number of the point in front of it.
  bool isBuried(const Face& face) const {
    const Vector3 direction =
        skewDirection(face) * (skewDirection(face).dot(face.normal) < 0 ? -1 : 1);
    int winding = 0;
    for (const std::uint32_t index :
         m_tree.crossedBy(centreOf(face) + clearance * m_tolerance * face.normal, direction)) {
      winding += m_shellOf[index] == noShell
                     ? 0
                     : m_bodyCounts[index] * (m_faces[index].normal.dot(direction) > 0 ? 1 : -1);
    }
    return winding != 0;
  }

  void addUnburied(std::uint32_t index, std::vector<Face>& outer) const {
    std::vector<Cut> cuts;
    if (const auto found = m_cuts.find(index); found != m_cuts.end()) {
      for (const auto& [other, cut] : found->second) {
        cuts.push_back(cut);
      }
    }
    std::vector<Face> pieces = piecesOf(m_faces[index], std::move(cuts), m_tolerance);
    const auto buried = std::remove_if(pieces.begin(), pieces.end(),
                                       [&](const Face& piece) { return isBuried(piece); });
    if (buried == pieces.end() && !pieces.empty()) {
      outer.push_back(m_faces[index]);
    } else {
      outer.insert(outer.end(), pieces.begin(), buried);
    }
  }

  std::vector<Face>& m_faces;
  FaceTree m_tree;
  double m_tolerance;
  std::vector<Shell> m_shells;
  std::vector<std::size_t> m_partOf; ///< of each face: its shell before the gluing
  std::vector<int> m_bodyCounts;
  std::vector<std::size_t> m_shellOf; ///< of each face, among the closed ones
  /// Of each face that has any, by the other face: those are in random order.
  std::map<std::uint32_t, std::map<std::uint32_t, Cut>> m_cuts;
  std::set<std::pair<std::size_t, std::size_t>> m_contacts; ///< of shells, the lower first
};

} // namespace

void orientSolids(std::vector<Shell> shells, double tolerance, bool unites,
                  std::vector<Face>& faces) {
  if (std::count_if(shells.begin(), shells.end(),
                    [](const Shell& shell) { return !shell.hasBorder; }) > 1) {
    Solids solids(std::move(shells), tolerance, faces);
    solids.orient();
    if (unites) {
      faces = solids.outerFaces();
    }
    return;
  }
  keepClosed(shells);
  if (!shells.empty() && volumeOf(shells[0], faces) < 0) {
    shells[0].turnOver(faces);
  }
}

} // namespace transformfit
