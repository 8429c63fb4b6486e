#pragma once

#include "core/models/Map.h"
#include "core/models/Model.h"
#include "core/sums/Moments.h"

#include <optional>

namespace transformfit {

/// One flag for each pair: not 0 for an outlier.
using OutlierMask = std::vector<std::uint8_t>;

/// A bounded set of distinct pairs in which a consensus is sought. Every rank holds the same one,
/// whatever the order of the pairs and however they are split.
class Sample {
public:
  static constexpr std::size_t capacity = 1024;

  Sample(const PairSet& pairs, const Moments& moments, std::uint64_t seed);

  std::size_t size() const { return m_source.size(); }
  const Vector3& source(std::size_t index) const { return m_source[index]; }
  const Vector3& target(std::size_t index) const { return m_target[index]; }

  /// Whether it holds every distinct pair.
  bool isComplete() const { return m_isComplete; }

  /// The side of a cube that the typical points of a side would fill. Outliers do not inflate it.
  double sourceExtent() const { return m_sourceExtent; }
  double targetExtent() const { return m_targetExtent; }

  void squaredDistances(const Map& map, std::vector<double>& squares) const;

  /// The map through as few pairs as the model needs, or nothing if they are degenerate.
  std::optional<Map> fitMinimal(const Model& model, const std::vector<std::size_t>& indices) const;

  /// Least squares without the outliers, or nothing if the rest are degenerate.
  std::optional<Map> fitInliers(const Model& model, const OutlierMask& outliers,
                                const Map& start) const;

  Moments momentsOfInliers(const OutlierMask& outliers) const;

private:
  PairSet view(const std::uint8_t* outliers) const;

  int m_dimension;
  bool m_sourceIsSinglePrecision;
  bool m_targetIsSinglePrecision;
  bool m_isComplete = false;
  std::vector<Vector3> m_source;
  std::vector<Vector3> m_target;
  std::vector<double> m_weights; ///< empty if all are equal
  std::vector<Tile> m_tiles;
  double m_sourceExtent = 0;
  double m_targetExtent = 0;
};

} // namespace transformfit
