#include "core/surface/Cutting.h"

#include <Eigen/Geometry>

namespace transformfit {
namespace {

using Outline = std::vector<Vector3>; ///< convex, or the two ends of a segment

Outline outlineOf(const Face& face) {
  return {face.corners.begin(), face.corners.end() - (face.isSegment() ? 1 : 0)};
}

/// Heights over a plane, of which those within the tolerance are 0.
struct Level {
  Vector3 origin;
  Vector3 normal;
  double tolerance;

  double operator()(const Vector3& point) const {
    const double height = normal.dot(point - origin);
    return std::abs(height) > tolerance ? height : 0;
  }

  /// The corners whose heights pass `keeps`, and the points where edges cross the plane.
  template <typename Keeps>
  Outline select(const Outline& outline, const Keeps& keeps) const {
    Outline kept;
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const Vector3& next = outline[(i + 1) % outline.size()];
      const double from = (*this)(outline[i]);
      const double to = (*this)(next);
      if (keeps(from)) {
        kept.push_back(outline[i]);
      }
      if (from * to < 0 && (outline.size() > 2 || i == 0)) {
        kept.emplace_back(outline[i] + from / (from - to) * (next - outline[i]));
      }
    }
    return kept;
  }

  Outline above(const Outline& outline) const {
    return select(outline, [](double height) { return height >= 0; });
  }

  bool risesAt(const Outline& outline) const {
    return std::any_of(outline.begin(), outline.end(),
                       [&](const Vector3& point) { return (*this)(point) > 0; });
  }
};

void addFaces(const Face& whole, const Outline& outline, std::vector<Face>& faces) {
  Face face = whole;
  if (whole.isSegment()) {
    face.corners = {outline[0], outline[1], outline[1]};
    face.measure = (outline[1] - outline[0]).norm();
    faces.push_back(face);
  }
  for (std::size_t i = 2; i < outline.size(); ++i) {
    face.corners = {outline[0], outline[i - 1], outline[i]};
    face.measure =
        (outline[i - 1] - outline[0]).cross(outline[i] - outline[0]).dot(whole.normal) / 2;
    if (face.measure > 0) {
      faces.push_back(face);
    }
  }
}

} // namespace

std::optional<Cut> cutOf(const Face& face, const Face& other, double tolerance) {
  const Level plane{face.corners[0], face.normal, tolerance};
  const auto sideOf = [&](std::size_t corner) {
    const double height = plane(other.corners.at(corner));
    return height > 0 ? 1 : height < 0 ? -1 : 0;
  };
  if (sideOf(0) == sideOf(1) && sideOf(1) == sideOf(2)) {
    return std::nullopt;
  }
  Outline ends = plane.select(outlineOf(other), [](double height) { return height == 0; });
  if (face.isSegment()) {
    const Vector3 along = (face.corners[1] - face.corners[0]).normalized();
    const double place = along.dot(ends.front() - face.corners[0]);
    return place > -tolerance && place < face.measure + tolerance
               ? std::optional(Cut{{ends.front(), ends.front()}, along})
               : std::nullopt;
  }
  const Vector3 across = face.normal.cross(ends.back() - ends.front()).normalized();
  for (std::size_t edge = 0; edge < 3 && ends.size() == 2; ++edge) {
    const Vector3 along = face.corners[(edge + 1) % 3] - face.corners[edge];
    ends = Level{face.corners[edge], face.normal.cross(along).normalized(), tolerance}.above(ends);
  }
  return ends.size() == 2 ? std::optional(Cut{{ends[0], ends[1]}, across}) : std::nullopt;
}

// A binary partition of the plane. With the cuts in random order it has O(n log n) cells.
std::vector<Face> piecesOf(const Face& face, std::vector<Cut> cuts, double tolerance) {
  std::vector<Face> pieces;
  std::vector<std::pair<Outline, std::vector<Cut>>> pending;
  pending.emplace_back(outlineOf(face), std::move(cuts));
  while (!pending.empty()) {
    const auto [outline, within] = std::move(pending.back());
    pending.pop_back();
    if (within.empty()) {
      addFaces(face, outline, pieces);
      continue;
    }
    for (const double side : {1, -1}) {
      const Level level{within[0].ends[0], side * within[0].across, tolerance};
      if (!level.risesAt(outline)) {
        continue;
      }
      std::vector<Cut>& rest =
          pending.emplace_back(level.above(outline), std::vector<Cut>()).second;
      for (auto cut = within.begin() + 1; cut != within.end(); ++cut) {
        if (const Outline ends{cut->ends[0], cut->ends[1]}; level.risesAt(ends)) {
          const Outline part = level.above(ends);
          rest.push_back({{part.front(), part.back()}, cut->across});
        }
      }
    }
  }
  return pieces;
}

} // namespace transformfit
