#include "core/surface/Seams.h"

#include "core/surface/PointTree.h"

#include <map>

namespace transformfit {
namespace {

Cloud openCornersOf(const std::vector<Face>& faces) {
  Cloud open;
  for (const Face& face : faces) {
    for (unsigned corner = 0; corner < 3; ++corner) {
      if ((face.borders >> (3 + corner) & 1U) != 0) {
        open.push_back(face.corners[corner]);
      }
    }
  }
  return open;
}

class OpenCorners {
public:
  OpenCorners(Cloud points, double tolerance)
      : m_points(std::move(points)), m_tree(m_points), m_tolerance(tolerance) {}

  /// The one that stands for all near this point.
  Vector3 merged(const Vector3& point) {
    m_tree.within(point, m_tolerance, m_near);
    return m_near.empty() ? point : m_points[*std::min_element(m_near.begin(), m_near.end())];
  }

  /// Appends those that lie on the way between two points, in order.
  void addBetween(const Vector3& from, const Vector3& to, std::vector<Vector3>& outline) {
    const double length = (to - from).norm();
    const Vector3 along = (to - from).normalized();
    m_tree.within((from + to) / 2, length / 2, m_near);
    std::map<double, Vector3> found;
    for (const std::uint32_t index : m_near) {
      const Vector3 offset = m_points[index] - from;
      const double place = along.dot(offset);
      if (place > m_tolerance && place < length - m_tolerance &&
          (offset - place * along).norm() < m_tolerance) {
        found.emplace(place, m_points[index]);
      }
    }
    for (const auto& [place, point] : found) {
      if (const Vector3 corner = merged(point); corner != outline.back()) {
        outline.push_back(corner);
      }
    }
  }

private:
  Cloud m_points;
  PointTree m_tree;
  double m_tolerance;
  std::vector<std::uint32_t> m_near;
};

} // namespace

bool closeSeams(double tolerance, std::vector<Face>& faces) {
  Cloud points = openCornersOf(faces);
  if (points.empty()) {
    return false;
  }
  OpenCorners open(std::move(points), tolerance);
  bool hasChanged = false;
  std::vector<Face> added;
  std::vector<Vector3> outline;
  for (Face& face : faces) {
    if (face.borders == 0) {
      continue;
    }
    const Triangle before = face.corners;
    const bool mayHaveJunctions = !face.isSegment() && face.measure > 0;
    outline.clear();
    for (unsigned corner = 0; corner < 3; ++corner) {
      outline.push_back(face.corners[corner] = open.merged(before[corner]));
      if (mayHaveJunctions && (face.borders >> corner & 1U) != 0) {
        open.addBetween(before[corner], before[(corner + 1) % 3], outline);
      }
    }
    const Vector3 centre = (before[0] + before[1] + before[2]) / 3;
    for (std::size_t i = 0; outline.size() > 3 && i < outline.size(); ++i) {
      (i == 0 ? face : added.emplace_back(face)).corners = {centre, outline[i],
                                                            outline[(i + 1) % outline.size()]};
    }
    hasChanged = hasChanged || face.corners != before;
  }
  faces.insert(faces.end(), added.begin(), added.end());
  return hasChanged;
}

} // namespace transformfit
