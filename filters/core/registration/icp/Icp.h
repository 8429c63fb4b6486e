#pragma once

#include "core/models/Model.h"
#include "core/surface/Surface.h"

#include <memory>

namespace transformfit {

struct MatchedPatch;
struct Modes;
struct NormalEquations;

/// `moved = position + scale * rotation * (point - pivot)`.
struct Pose {
  Vector3 pivot;
  Vector3 position;
  Matrix3 rotation = Matrix3::Identity();
  double scale = 1;

  Vector3 operator()(const Vector3& point) const {
    return position + scale * (rotation * (point - pivot));
  }
};

/// How a run of iterations starts and ends. Lengths are in the target's units.
struct IcpSettings {
  double firstCutoff = 0;      ///< of Tukey's kernel; it shrinks to that of the noise
  bool pullsOverEdges = false; ///< whether points off the target's edge match while it is wide
  double leastCutoff = 0;
  double maximumDistance = infinity;
  double tolerance = 0.02; ///< ends at a step below this share of the cutoff
  int iterationLimit = 30;
  double searchRadius = infinity; ///< points further apart than this do not match
};

struct IcpResult {
  Pose pose;
  int iterations = 0;
  bool converged = false;
  bool hasMatches = true;
  double cutoff = 0; ///< of the last kernel
  /// The last step's equations, from which the pose's errors follow; null if there was none.
  std::shared_ptr<const std::vector<MatchedPatch>> patches{};
  /// Turns a step of those equations into the whole way to the optimum.
  Eigen::Matrix<double, 7, 7> stepGain = Eigen::Matrix<double, 7, 7>::Identity();
};

/// Iterative closest points between the first `count` points of a sample and a surface.
class Icp {
public:
  /// `radius` is that of the sample.
  Icp(Executor& executor, const Model& model, const Cloud& sample, std::size_t count, double radius,
      const Surface& surface);

  /// One for each point, or none if all count the same.
  void setWeights(std::vector<double> weights) { m_weights = std::move(weights); }

  IcpResult run(const Pose& start, const IcpSettings& settings);

  /// The equations of one iteration, for a caller that solves several poses together.
  NormalEquations equationsAt(const Pose& pose, const IcpSettings& settings);

  /// How far across the surface each point lies that last had a match.
  std::vector<double> matchedDistances() const;

  /// The matches of the run that gave `result`, in patches of neighbours.
  std::vector<MatchedPatch> patchesOf(const IcpResult& result) const;

  /// Measures `IcpResult::stepGain`. Noisy planes feign information that is gone once the points
  /// have found new matches, and the kernel takes some too.
  Eigen::MatrixXd stepGainAt(const IcpResult& result, const IcpSettings& settings);

  /// The pose, moved by `distance` in each of the motions that the surfaces resist least. The
  /// distance is the root mean square over the matched points.
  std::vector<std::array<Pose, 2>> loosestMoves(const Pose& pose, double searchRadius,
                                                double distance);

private:
  struct Match {
    std::size_t element = 0;
    Vector3 leverArm; ///< from the pose's position to the moved point
    Vector3 offset;   ///< from the moved point to the surface
    Matrix3 metric;
    double across = 0; ///< the offset's length in the metric; infinite for no match
  };

  void match(const Pose& pose, double edgeReach, double maximumDistance,
             double searchRadius = infinity);
  double cutoffOfNoise(double present) const;
  Modes modesAt(double cutoff, double length) const;
  NormalEquations sum(double cutoff, double isotropy, double length) const;

  Executor& m_executor;
  const Model& m_model;
  const Cloud& m_sample;
  double m_radius;
  const Surface& m_surface;
  LargeVector<Match> m_matches;
  std::vector<double> m_weights;
};

} // namespace transformfit
