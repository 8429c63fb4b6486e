#pragma once

#include "core/registration/prepare/InitialFit.h"
#include "core/registration/prepare/RegistrationRequest.h"
#include "core/registration/prepare/Target.h"
#include "core/surface/Distances.h"

namespace transformfit {

/// The two inputs in their roles: one gives points, and the other the surface that they are matched
/// with. The shapes decide which is which, so it does not matter which of the two the user moves.
class Datasets {
public:
  /// Throws `Error` if either has too few points.
  Datasets(CloudPair clouds, const Model& model, const RegistrationOptions& options,
           Warnings& warnings);

  Executor& executor() const { return m_executor; }
  int dimension() const { return m_dimension; }

  /// The map by which the Input has been moved in all that follows.
  const InitialPlacement& start() const { return m_start; }

  /// Whether the Target gives the points, and the Input the surface.
  bool isSwapped() const { return m_isSwapped; }

  /// Some of the points, in random order.
  const Samples& points() const { return m_points; }
  std::size_t fineCount() const { return m_fineCount; }

  /// Up to `count` of them, in the same order. They are not those of a mesh.
  Samples morePoints(std::size_t count) const;
  /// Up to a million of them, with neighbours mostly side by side.
  Samples allPoints() const;

  Target& surface() const { return m_isSwapped ? *m_inputSurface : *m_target; }

  // The inputs as the user sees them.
  const std::vector<CloudSegment>& input() const { return m_input.segments; } ///< unmoved
  const std::vector<PointOutputs>& outputs() const { return m_outputs; }
  const Cloud& unmovedSample() const { return m_unmoved; }
  const Target& target() const { return *m_target; }
  const Moments& inputMoments() const { return m_inputMoments; } ///< of its points, unmoved
  Moments targetMoments() const { return momentsOf(m_targetCloud); }

  /// An even sample after the start; null unless the Input is a mesh.
  const Samples* inputArea() const { return m_inputArea ? &*m_inputArea : nullptr; }

  /// Tells an unmoved point on the outer faces of a volume from those inside. Empty for others.
  PointTest outerPoints() const;

private:
  void leaveOutWeightless();
  std::optional<Mesh> inputMesh(CloudPair& clouds, Warnings& warnings) const;
  const CloudWithArrays& pointCloud() const { return m_isSwapped ? m_targetCloud : m_input; }
  Moments momentsOf(const CloudWithArrays& cloud) const;
  Samples started(Samples samples) const;

  Executor& m_executor;
  int m_dimension;
  CloudWithArrays m_input;
  CloudWithArrays m_targetCloud;
  std::vector<PointOutputs> m_outputs;
  std::vector<std::vector<std::uint8_t>> m_leftOut;
  Cloud m_unmoved;
  Moments m_inputMoments;
  InitialPlacement m_start;
  bool m_isSwapped = false;
  std::size_t m_fineCount = 0;
  Samples m_points;
  std::optional<Samples> m_inputArea;
  std::optional<Mesh> m_inputMesh;         ///< if that gives the points
  std::optional<MeshSurface> m_inputFaces; ///< and has inner ones
  const Mesh* m_pointMesh = nullptr;
  const MeshSurface* m_outerFaces = nullptr;
  std::unique_ptr<Target> m_target;
  std::unique_ptr<Target> m_inputSurface;
};

} // namespace transformfit
