#pragma once

#include "core/models/Factors.h"
#include "core/models/Map.h"
#include "core/sums/DrawnPairs.h"
#include "core/sums/Moments.h"

#include <optional>

namespace transformfit {

/// One flag for each pair: not 0 for an outlier.
using OutlierMask = std::vector<std::uint8_t>;

/// A bounded set of distinct pairs on which RANSAC runs. Every rank holds the same one,
/// whatever the order of the pairs and however they are split.
class PairSample {
public:
  static constexpr std::size_t capacity = 1024;

  PairSample(const PairSet& pairs, const Moments& moments, std::uint64_t seed,
             std::size_t most = capacity);
  /// Of the first `most` pairs of the caller's own draw.
  PairSample(const PairSet& pairs, const Moments& moments, std::vector<DrawnPair> drawn,
             std::size_t most);

  std::size_t size() const { return m_source.size(); }
  const Vector3& source(std::size_t index) const { return m_source[index]; }
  const Vector3& target(std::size_t index) const { return m_target[index]; }

  /// The weight of each coordinate. Where it is 0, the target is NaN.
  const Vector3& weights(std::size_t index) const { return m_weights[index]; }

  /// Over the target's coordinates in use.
  double distanceToTarget(std::size_t index, const Vector3& point) const;

  /// This many pairs, which come first, have all their coordinates. Closed forms take only these.
  std::size_t wholeCount() const { return m_wholeCount; }
  bool isByAxis() const { return m_isByAxis; }

  /// Whether it holds every distinct pair.
  bool isComplete() const { return m_isComplete; }

  /// The side of a cube that the typical points of a side would fill. Outliers do not inflate it.
  double sourceExtent() const { return m_sourceExtent; }
  double targetExtent() const { return m_targetExtent; }

  void squaredDistances(const Map& map, std::vector<double>& squares) const;

  /// The map through as few pairs as the model needs, or nothing if they are degenerate.
  std::optional<Map> fitMinimal(const Model& model, const std::vector<std::size_t>& indices,
                                int mirrorAxis = noMirror) const;

  /// Least squares without the outliers, or nothing if the rest are degenerate.
  std::optional<Map> fitInliers(const Model& model, const OutlierMask& outliers, const Map& start,
                                int mirrorAxis = noMirror) const;

  Moments moments() const { return momentsOfView(view(nullptr)); }
  Moments momentsOfInliers(const OutlierMask& outliers) const;

  /// The pairs without these outliers, for one thread. It points into both.
  PairSet view(const std::uint8_t* outliers) const;

private:
  Moments momentsOfView(const PairSet& pairs) const;

  int m_dimension;
  bool m_sourceIsSinglePrecision;
  bool m_targetIsSinglePrecision;
  bool m_isComplete = false;
  std::vector<Vector3> m_source;
  std::vector<Vector3> m_target;
  std::vector<Vector3> m_weights;
  bool m_isByAxis;
  bool m_isWeighted = false;
  std::size_t m_wholeCount = 0;
  std::vector<Tile> m_tiles;
  double m_sourceExtent = 0;
  double m_targetExtent = 0;
};

} // namespace transformfit
