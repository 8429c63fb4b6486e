#pragma once

#include "core/apply/Motion.h"
#include "core/registration/deform/Surfels.h"
#include "core/surface/BoxTree.h"

namespace transformfit {

/// What the matches ask of one source point: the error `d' metric d - 2 d' negativeGradient` for a
/// move d.
struct PointEquations {
  Matrix3 metric = Matrix3::Zero();
  Vector3 negativeGradient = Vector3::Zero();
};

/// Surfels in which a point finds the nearest whose normal is like its own.
class SurfelIndex {
public:
  explicit SurfelIndex(const Samples& surfels);

  /// For the same surfels after a smooth motion, which leaves neighbours together.
  void update(const Samples& surfels);

  /// A normal at a right angle counts as much as `penalty` in distance. `hint` is a place in the
  /// index, on entry and on return. Returns the surfel.
  std::size_t nearest(const Vector3& point, const Vector3& normal, double penalty, bool isOriented,
                      std::size_t& hint) const;

private:
  struct Item {
    Vector3 point;
    Vector3 normal;
    std::size_t surfel;
  };
  void buildTree(bool reorders);

  std::vector<Item> m_items;
  std::vector<std::size_t> m_splits; ///< of the tree's nodes, in the order of its building
  std::optional<BoxTree> m_tree;
};

/// Turns each region of a cloud like the faces of a closed mesh that it lies nearest to, so that it
/// never matches the back of a wall. Does nothing to any other two.
void orientByClosedMesh(Surfels& cloud, const Surfels& mesh, const Map& meshFromCloud);

/// Closest points between a moving source and the target, in both directions. One direction alone
/// would let the source shrink onto a part of the target.
class Correspondences {
public:
  /// Both must outlive it. As many points of the target look for the source as that has.
  Correspondences(Executor& executor, const Surfels& source, const Surfels& target,
                  double maximumDistance);

  /// Moves the source, and matches. `kernelScale` is the least scale of the robust weights.
  void find(const Motion& motion, double kernelScale);

  /// From now on points beyond the other's edge are drawn over it, if both sides stick out a little
  /// and about equally. They have then slid along each other, and neither lacks a part.
  void matchOutlinesIfAlike();

  /// For each point of the source. Their weights add up to about the share that matches.
  std::vector<PointEquations> equations() const;

  /// For each point of the source, its distance across the target, or NaN if it has no match.
  std::vector<double> distances() const;

  /// The standard deviation of those, robustly.
  double noise() const { return m_noise; }

  /// The share of the points that lie beyond the other side's edge, of the source and of the
  /// target.
  std::array<double, 2> overhangs() const;

  /// The least determinant of the motion's Jacobian at the source, over the median one.
  double leastVolumeRatio() const { return m_leastVolumeRatio; }

private:
  struct Match {
    std::size_t hint = 0;
    std::size_t source = 0;
    Vector3 offset = Vector3::Zero(); ///< from the source to the target
    Vector3 normal = Vector3::Zero();
    double weight = 0; ///< for how well the two surfels suit each other, apart from their distance
    bool isOffEdge = false;
  };

  void move(const Motion& motion);
  void search();
  Match matchOf(std::size_t source, std::size_t target, double spacing) const;
  bool isHidden(const Match& match, std::size_t target, bool isOfSource, double penalty) const;
  void chooseSide();

  Executor& m_executor;
  const Surfels& m_source;
  const Surfels& m_target;
  double m_maximumDistance;
  SurfelIndex m_sourceIndex;
  SurfelIndex m_targetIndex;
  Samples m_moved;
  double m_movedSpacing = 0;
  std::vector<Match> m_matches; ///< those of the source, and then those of the target
  double m_side = 0;            ///< 1 or -1 if the two sides' normals run alike or opposite; else 0
  double m_kernelScale = 0;
  double m_noise = 0;
  double m_leastVolumeRatio = 1;
  bool m_matchesOutlines = false;
  bool m_hasSearched = false;
};

} // namespace transformfit
