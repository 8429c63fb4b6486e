#pragma once

#include "core/registration/prepare/Problem.h"
#include "core/registration/propose/Features.h"
#include "core/surface/Coverage.h"

namespace transformfit {

/// This rank's share of one scan. Triangles, or in 2D segments, stand for its points if any rank
/// has some.
struct ScanInput {
  std::string title; ///< for messages
  std::vector<CloudSegment> points;
  std::vector<Triangle> triangles;
};

/// All that the registration of a pair needs of one side, made once for all its pairs.
struct Scan {
  Cloud sample; ///< in random order
  std::size_t fineCount = 0;
  std::unique_ptr<Target> target;
  std::shared_ptr<const DownsampledCloud> downsampled;
  std::unique_ptr<Features> features; ///< null unless poses are searched
  Samples evenSample;                 ///< by area and in random order, for the last iterations
  double extent = 0;                  ///< from its centre to the furthest downsampled point
  double roughness = 0;               ///< how far its points typically lie off their own surface
  bool isComparable = true;           ///< it can be downsampled to about the spacing of the rest

  const Shape& shape() const { return target->shape(); }

  /// The faces of a mesh, or else the finest level of the points.
  const Surface& surface() const;
};

/// The scans, downsampled to one spacing. Every rank holds all of them.
class Scans : public std::vector<Scan> {
public:
  /// Throws `Error`, naming the scan, if one has too few points.
  Scans(Executor& executor, std::vector<ScanInput> inputs, const Model& model, bool searches,
        Warnings& warnings);

  const Model& model() const { return m_model; }
  double spacing() const { return m_spacing; }

  /// That of registering one onto another on a single thread.
  Problem problemOf(std::size_t source, std::size_t target) const;

  /// The seam that the roughness of two scans explains.
  double expectedSeam(std::size_t scan, std::size_t other) const;

  Pose placementOf(std::size_t scan) const;

  /// About the share of the source that lies within `reach` of the target under this pose.
  double shareNear(std::size_t source, std::size_t target, const Pose& pose, double reach) const;

private:
  void downsample(Executor& executor, bool searches);

  const Model& m_model;
  double m_spacing = 0;
};

/// `forEach` for tasks of many milliseconds, with a chance to abort after every few.
void forEachLongTask(Executor& executor, std::size_t count,
                     const std::function<void(std::size_t)>& task);

} // namespace transformfit
