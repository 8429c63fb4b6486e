#pragma once

#include "core/registration/prepare/Datasets.h"
#include "core/registration/prepare/Ground.h"
#include "core/registration/search/Alignment.h"

namespace transformfit {

/// One whole search, with the points as they are, mirrored or in other units.
class Attempt {
public:
  /// The points are moved by `variation` first, without those of `ground`. Throws `Error` if none
  /// match.
  Attempt(const Datasets& datasets, const Model& model, const RegistrationOptions& options,
          const Map& variation, const std::optional<Ground>& ground = std::nullopt);
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;

  const Problem& problem() const { return m_problem; }
  const Alignment& alignment() const { return m_alignment; }
  const IcpResult& found() const { return m_alignment.found; }
  const std::optional<Ground>& ground() const { return m_ground; }

  /// Lets all points take part, on a mesh.
  void polish();

  /// From the points as `Datasets` has them onto the surface.
  Map surfaceFromPoints() const;

  /// From the Input, after its start or unmoved, onto the Target.
  Map targetFromStart() const;
  Map targetFromInput() const;

  /// A column for each entry of the pose's twist: how it changes the centred entries of
  /// `targetFromInput`.
  Eigen::MatrixXd entryJacobian() const;

private:
  Samples prepared(Samples samples) const;
  Alignment align(const RegistrationOptions& options) const;
  std::vector<Pose> copyStarts() const;

  const Datasets& m_datasets;
  Map m_variation;
  std::optional<Ground> m_ground;
  Samples m_samples;
  Shape m_shape;
  Problem m_problem;
  Alignment m_alignment;
};

} // namespace transformfit
