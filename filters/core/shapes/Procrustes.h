#pragma once

#include "core/base/Error.h"
#include "core/models/Model.h"
#include "core/sums/Moments.h"
#include "core/surface/Clouds.h"

namespace transformfit {

/// Configurations of the same landmarks, whole on every rank. A missing one has a NaN.
struct Specimens {
  std::vector<PointView> points;
  std::vector<std::string> titles; ///< for messages
  std::function<std::string(std::size_t)> nameOfLandmark;
  int dimension = 3;
};

/// Generalised Procrustes analysis (Gower 1975), as geomorph does it: each specimen is centred,
/// brought to unit centroid size, and turned onto the mean without a mirror.
class Superimposition {
public:
  /// Without `scales`, the specimens keep their sizes. Throws `Error`, naming the specimen, if one
  /// has too few landmarks or no extent.
  Superimposition(Executor& executor, const Specimens& specimens, bool scales, Warnings& warnings);

  int dimension() const { return m_rigid.dimension; }
  bool scales() const { return m_scales; }
  const Model& model() const {
    return findModel(dimension(), m_scales ? Family::Euclidean : Family::Rigid);
  }
  std::size_t specimenCount() const { return m_maps.size(); }

  /// About 0, with its principal axes along x, y and z, and of unit size if the specimens are. NaN
  /// for a landmark that no specimen has.
  const Cloud& mean() const { return m_mean; }

  const Map& mapOf(std::size_t specimen) const { return m_maps[specimen]; }
  double centroidSizeOf(std::size_t specimen) const { return m_sizes[specimen]; }

  /// Unmoved, with each missing landmark where the mean has it once that is fitted to the rest.
  const PointView& pointsOf(std::size_t specimen) const { return m_points[specimen]; }
  std::int64_t estimatedCount() const { return m_estimatedCount; }

  /// Of the specimen, unmoved, with some shape of the same landmarks.
  Moments momentsWith(std::size_t specimen, const Cloud& shape) const;

  /// The mean of these specimens after their maps.
  Cloud meanOf(const std::vector<std::size_t>& chosen) const;

private:
  void start(Warnings& warnings);
  void complete(std::size_t specimen);
  void fit(std::size_t specimen);
  double updateMean();
  void turnToPrincipalAxes();
  Moments pairMoments(const PointView& source, const PointView& target) const;

  Executor& m_executor;
  const Specimens& m_specimens;
  const Model& m_rigid;
  bool m_scales;
  std::vector<PointView> m_points;
  std::vector<Cloud> m_completed; ///< empty for a specimen that lacks nothing
  std::vector<Map> m_maps;
  std::vector<double> m_sizes;
  std::int64_t m_estimatedCount = 0;
  Cloud m_mean;
};

} // namespace transformfit
