#pragma once

#include "core/apply/Motion.h"
#include "core/estimators/PairSample.h"

namespace transformfit {

/// A map or a warp, and its consensus set: the pairs of a sample that lie within a threshold of it.
struct Hypothesis {
  Motion motion;
  std::vector<double> squares; ///< the squared residual of each pair
  double threshold = 0;
  OutlierMask outliers;
  std::size_t inlierCount = 0;
  double squaredError = 0; ///< of the inliers, without weights

  /// It has no inliers until it is classified.
  Hypothesis(const PairSample& sample, const Map& map);

  Hypothesis& classify(double inlierThreshold);
  Hypothesis& classifyAs(const OutlierMask& mask);
  Hypothesis& keepNearest(std::size_t count);
};

/// What robust fitting and model choice ask of a closed form, the iterative solver or a warp.
class Estimator {
public:
  virtual ~Estimator() = default;

  /// That of its minimal fits; the affine one for a warp.
  const Model& model() const { return *m_model; }

  /// Such as "2D Affine".
  virtual std::string name() const { return model().name; }

  /// The pairs in a minimal set.
  virtual std::size_t sampleSize() const = 0;

  /// Those of the model that are not locked.
  virtual int parameterCount() const { return model().parameterCount; }

  /// An iterative fit costs a few hundred times a closed form.
  enum class Kind { ClosedForm, Iterative, Warp };
  virtual Kind kind() const = 0;

  /// Throws `Error` if the pairs, outliers or not, cannot determine a fit.
  virtual void checkLayout(const PairSet& pairs, const Moments& moments) const = 0;

  /// The estimators whose RANSAC runs may find its inliers in this sample, the simplest first.
  virtual std::vector<std::unique_ptr<Estimator>> variantsFor(const PairSample& sample) const = 0;

  /// Nothing if these pairs of the sample are degenerate.
  virtual std::optional<Map> fitMinimal(const PairSample& sample,
                                        const std::vector<std::size_t>& indices) const {
    return sample.fitMinimal(model(), indices);
  }

  /// A quick fit to the inliers of `from`, not yet classified. Nothing if they are degenerate.
  virtual std::optional<Hypothesis> fitInliers(const PairSample& sample,
                                               const Hypothesis& from) const = 0;

  /// Fits all pairs and keeps the solution. `moments` are `AxisMoments::pairs`, and `start`, if
  /// given, is near the result. Throws `Error` if there is none.
  virtual Motion fit(const PairSet& pairs, const Moments& moments, const Map* start) = 0;

protected:
  explicit Estimator(const Model& model) : m_model(&model) {}

private:
  const Model* m_model;
};

} // namespace transformfit
