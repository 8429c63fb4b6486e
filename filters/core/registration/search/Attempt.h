#pragma once

#include "core/models/Factors.h"
#include "core/registration/datums/DatumAlignment.h"
#include "core/registration/prepare/Datasets.h"
#include "core/registration/prepare/Ground.h"
#include "core/registration/score/PoseErrors.h"
#include "core/registration/search/Alignment.h"

namespace transformfit {

/// What sets one search apart from the plain one.
struct Variation {
  std::optional<Ground> ground{}; ///< its points are left out
  double scale = 1;               ///< of the Input, about the origin
  int mirrorAxis = noMirror;
  std::size_t detail = 1;      ///< as in `Problem`
  std::optional<Pose> start{}; ///< of the points so varied; the search then stays near it
};

/// One whole search, under one variation.
class Attempt {
public:
  /// Searches. If no points match, the alignment says so.
  static std::unique_ptr<Attempt> run(const Datasets& datasets, const Model& model,
                                      const RegistrationOptions& options,
                                      const Variation& variation);

  Attempt(const Datasets& datasets, const Model& model, const RegistrationOptions& options,
          const Variation& variation);
  Attempt(const Attempt&) = delete;
  Attempt& operator=(const Attempt&) = delete;

  const Problem& problem() const { return m_problem; }
  const Alignment& alignment() const { return m_alignment; }
  const IcpResult& found() const { return m_alignment.found; }
  const Diagnosis& diagnosis() const { return m_alignment.diagnosis; }
  const Variation& variation() const { return m_variation; }
  PoseErrors errors() const;

  /// Lets more points take part. Throws `Error` if the search has failed, or does so now.
  void polish();

  /// Lets the datums of the Target have the last word on the polished pose. Throws `Error` if the
  /// Target is no mesh, or the points do not show one of them.
  std::vector<DatumFit> alignOn(DatumFaces faces);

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
  bool searches(const RegistrationOptions& options) const;
  Alignment align(const RegistrationOptions& options) const;
  std::vector<Pose> copyStarts() const;
  void assess();

  const Datasets& m_datasets;
  Variation m_variation;
  Map m_change; ///< what the variation does to the points
  Samples m_samples;
  Shape m_shape;
  Problem m_problem;
  Alignment m_alignment;
  std::optional<PoseErrors> m_errorsOnDatums;
};

} // namespace transformfit
