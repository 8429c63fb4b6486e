#pragma once

#include "core/registration/icp/Motions.h"
#include "core/surface/MeshSurface.h"

namespace transformfit {

/// A point's correspondence on a mesh.
struct MeshMatch {
  std::size_t element = 0;
  double distance = infinity;
  double weight = 0;      ///< the point's times the face's
  bool isOpposed = false; ///< the face looks the other way
  int facing = 0; ///< 1 or -1 if the normals run with or against each other; 0 if that is unclear
  bool straddles = false; ///< most of its region is on the other face of a wall
  /// It lies over or under a face, or carries one on past its edge, so it belongs on the mesh. A
  /// table that the part lies on does neither.
  bool isOverFace = false;
  bool isPastBorder = false; ///< of an open mesh, which says nothing about the point
};

/// A pose of points on a mesh. Lengths are in the points' units, so that shrinking earns nothing.
struct MeshFit {
  IcpResult result;
  int side = 0; ///< 1 or -1 if the points' normals run with or against the mesh's; 0 to ignore them
  bool bordersPull = false; ///< whether points past an open border are drawn back over it
  double limit = infinity;  ///< the user's, beyond which no point matches
  double cutoff = 0;        ///< of the kernel
  double noise = 0;         ///< the standard deviation of the distances within it
  std::vector<MeshMatch> matches{};
  std::vector<bool>
      anchors{}; ///< the only points that match while the kernel is wider than the band
  std::optional<Pose> searchedAt{}; ///< the pose under which all of them were last searched for

  const Pose& pose() const { return result.pose; }
};

/// Point-to-plane ICP on the exact faces of a mesh, with Tukey's kernel, which narrows from `band`
/// to the noise. Lengths are in the points' units.
class MeshIcp {
public:
  /// `radius` is that of the points. `limitScales` says that `MeshFit::limit` is in their units
  /// rather than the mesh's.
  MeshIcp(const Model& model, const Samples& samples, const MeshSurface& surface, double radius,
          double band, bool limitScales);

  /// Allows only these motions, as columns, in place of the model's.
  void confineTo(Eigen::MatrixXd motions) { m_motions = std::move(motions); }

  /// Iterates on the first `count` points.
  void refine(Executor& executor, MeshFit& fit, std::size_t count, int iterationLimit) const;

  /// Iterates on all points, which must lie in patches of neighbours. A patch whose points deviate
  /// together counts for little, so a dent does not pull even where it is within the noise.
  void polish(Executor& executor, MeshFit& fit, double matchedShare) const;

  /// Matches the first `count` points out to the band, without moving them.
  void measure(Executor& executor, MeshFit& fit, std::size_t count) const;

  /// Sets the noise and the kernel from the present matches.
  void narrowToNoise(MeshFit& fit) const;

  /// Of a measured fit.
  Modes modesOf(const MeshFit& fit) const;

  /// Closer than this, all agreement counts the same: meshes of one design differ by more.
  double leastNoise() const;

private:
  struct Run;
  std::vector<Run> pass(Executor& executor, MeshFit& fit, std::size_t count, double reach,
                        std::size_t runLength) const;
  void addPoint(MeshFit& fit, std::size_t index, double reach, bool mayKeepFace, Run& run) const;
  bool continuesFace(const MeshFit& fit, std::size_t index) const;
  Twist solveByPatches(const std::vector<Run>& runs, double noise,
                       std::vector<MatchedPatch>& patches) const;
  double cutoffFor(double noise) const;

  const Model& m_model;
  Eigen::MatrixXd m_motions;
  const Samples& m_samples;
  const MeshSurface& m_surface;
  double m_radius;
  double m_band;
  bool m_limitScales;
};

/// A face that looks the other way is taken only if it is nearer by this many standard deviations.
constexpr double opposedPenalty = 1.9;

} // namespace transformfit
