#pragma once

#include "core/registration/prepare/Scene.h"
#include "core/registration/propose/Symmetries.h"
#include "core/registration/score/Likelihood.h"

namespace transformfit {

/// A pose on its way through the search on the exact mesh.
struct MeshCandidate {
  enum Origin {
    Proposed,
    Placed, ///< drawn in from where the user has put the points
    AsGiven ///< the placement itself, refined only within its noise
  };

  MeshFit fit;
  Origin origin = Proposed;
  double startScale = 1;
  Likelihood likelihood{};

  const Pose& pose() const { return fit.pose(); }
  bool isLive() const { return fit.result.hasMatches && pose().scale > startScale / 4; }
};

/// The points with oriented normals, and the mesh with its symmetries. Lengths are in the points'
/// units.
class MeshScene {
public:
  /// `problem` must outlive it.
  MeshScene(const Problem& problem, const Scene& scene);

  const Problem& problem() const { return m_problem; }
  const Samples& samples() const { return m_samples; }
  const MeshSurface& surface() const { return m_problem.target.meshSurface(); }
  const Symmetries& symmetries() const { return m_symmetries; }
  const MeshIcp& icp() const { return m_icp; }

  /// Of the downsampled points, on which no finer detail shows.
  double spacing() const { return m_spacing; }

  /// The widest kernel, and the distance up to which a point says something about a pose.
  double band() const;

  /// The noise that the points show among themselves.
  double roughness() const { return m_roughness; }

  /// Whether the normals came with the points, and so are likely to look outwards.
  bool hasOwnNormals() const { return m_hasOwnNormals; }

  /// Whether the points and the mesh are both closed bodies, whose normals look outwards.
  bool isSideKnown() const {
    return m_hasOwnNormals && m_samples.isOfClosedMesh && surface().mesh().isClosed();
  }

  /// Matches the first `count` points for a `Likelihood`, and takes the side that they show.
  void measure(Executor& executor, MeshFit& fit, std::size_t count) const;

  /// The noise at which a fit is judged.
  double noiseOf(const MeshFit& fit) const { return std::max(fit.noise, m_icp.leastNoise()); }

  /// Poses that are this far apart are different answers.
  double leastDifference(double noise) const;

  double distanceBetween(const Pose& pose, const Pose& other) const;
  double motionOf(const Pose& pose) const;

  /// Of the poses that exact symmetries make equal, takes that with the least motion.
  void takeLeastMotion(MeshFit& fit) const;

  /// Gives other points of the same cloud the normals that the samples have.
  Samples withNormals(Samples points) const;

  /// Ends the fit at the optimum of these points, which lie in patches of neighbours.
  void polish(Samples all, MeshCandidate& candidate) const;

private:
  const Problem& m_problem;
  double m_spacing;
  PointTree m_tree;
  Cloud m_normalsOfTree; ///< if they are estimated
  Samples m_samples;
  std::vector<std::size_t> m_regions; ///< of the samples, as in `OrientedNormals`
  bool m_hasOwnNormals;
  double m_roughness;
  Symmetries m_symmetries;
  MeshIcp m_icp;
};

MeshFit followedBy(MeshFit fit, const Symmetry& symmetry);

} // namespace transformfit
