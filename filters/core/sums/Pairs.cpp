#include "core/sums/Pairs.h"

#include "core/base/Error.h"
#include "core/sums/Vectorised.h"

namespace transformfit {
namespace {

void zeroWhereSet(const std::uint8_t* flags, std::size_t count, Column& weights) {
  vectorised([&] {
#pragma omp simd
    for (std::size_t i = 0; i < count; ++i) {
      weights[i] *= static_cast<double>(static_cast<int>(flags[i] == 0));
    }
  });
}

} // namespace

void checkPairs(const PairSet& pairs) {
  if (pairs.dimension != 2 && pairs.dimension != 3) {
    throw Error("There is no such model. The dimension must be 2 or 3.");
  }
  for (const PairSegment& segment : pairs.segments) {
    if (segment.source.size() != segment.target.size()) {
      throw Error("The source has " + std::to_string(segment.source.size()) +
                  " points and the target has " + std::to_string(segment.target.size()) +
                  ". Give each point a partner.");
    }
  }
}

PairSet wholePairsOf(PairSet pairs) {
  for (PairSegment& segment : pairs.segments) {
    if (pairs.weighsAxes && segment.weights) {
      segment.weights = [read = segment.weights, dimension = pairs.dimension](
                            std::size_t first, std::size_t count, double* weights) {
        std::array<double, 3 * tileCapacity> all;
        read(first, count, all.data());
        for (std::size_t i = 0; i < count; ++i) {
          weights[i] = *std::min_element(all.data() + 3 * i, all.data() + 3 * i + dimension);
        }
      };
    }
  }
  pairs.weighsAxes = pairs.usesPartialTargets = false;
  return pairs;
}

PairSet simplified(const PairSet& pairs) {
  if (!pairs.isByAxis()) {
    return pairs;
  }
  const auto countUnequal = [&](std::int64_t& count, const Span& span) {
    Tile tile;
    tile.load(pairs, span);
    for (int axis = 0; axis < pairs.dimension; ++axis) {
      const double* shares = tile.shares[axis].data();
      count += std::count_if(shares, shares + tile.count, [](double share) { return share != 1; });
    }
  };
  const auto unequal = sumOverSpans<std::int64_t>(*pairs.executor, pairs.segments, countUnequal);
  return sumOverRanks(*pairs.executor, unequal) > 0 ? pairs : wholePairsOf(pairs);
}

PairSet withoutOutputs(PairSet pairs) {
  for (PairSegment& segment : pairs.segments) {
    segment.outputs = {};
  }
  return pairs;
}

TileNumbers::TileNumbers(const PairSet& pairs) : m_pairs(pairs) {
  for (const PairSegment& segment : pairs.segments) {
    m_firsts.push_back(m_firsts.back() + (segment.size() + tileCapacity - 1) / tileCapacity);
  }
}

Span TileNumbers::spanOf(std::size_t number) const {
  const std::size_t segment =
      std::upper_bound(m_firsts.begin(), m_firsts.end(), number) - m_firsts.begin() - 1;
  const std::size_t first = (number - m_firsts[segment]) * tileCapacity;
  return {segment, first, std::min(tileCapacity, m_pairs.segments[segment].size() - first)};
}

void Tile::load(const PairSet& pairs, const Span& where) {
  const PairSegment& segment = pairs.segments[where.segment];
  span = where;
  count = where.count;
  missingCount = 0;
  m_isCompacted = false;
  const bool sourceIsFinite = segment.source.load(span.first, count, source);
  const bool targetIsFinite = segment.target.load(span.first, count, target);

  isWeighted = hasGaps = static_cast<bool>(segment.weights);
  isByAxis = pairs.isByAxis();
  if (isWeighted && !pairs.weighsAxes) {
    segment.weights(span.first, count, weights.data());
  } else {
    fill(weights, count, 1);
  }
  if (segment.ignored) {
    zeroWhereSet(segment.ignored + span.first, count, weights);
    hasGaps = true;
  }
  if (isByAxis) {
    weighAxes(pairs);
  } else if (!sourceIsFinite || !targetIsFinite) {
    for (std::size_t i = 0; i < count; ++i) {
      if (weights[i] > 0 && !(isFinite(pointAt(source, i), pairs.dimension) &&
                              isFinite(pointAt(target, i), pairs.dimension))) {
        weights[i] = 0;
        ++missingCount;
      }
    }
    hasGaps = true;
  }
  if (segment.outliers) {
    zeroWhereSet(segment.outliers + span.first, count, weights);
    hasGaps = true;
  }
  if (pairs.leftOut && pairs.leftOut->segment == span.segment &&
      pairs.leftOut->index >= span.first && pairs.leftOut->index < span.first + count) {
    weights[pairs.leftOut->index - span.first] = 0;
    hasGaps = true;
  }
}

void Tile::weighAxes(const PairSet& pairs) {
  std::array<double, 3 * tileCapacity> given;
  if (pairs.weighsAxes && isWeighted) {
    pairs.segments[span.segment].weights(span.first, count, given.data());
  } else {
    given.fill(1);
  }
  for (std::size_t i = 0; i < count; ++i) {
    Vector3 wanted(given.data() + 3 * i);
    wanted.z() *= pairs.dimension - 2;
    Vector3 known = Vector3::Zero();
    for (int axis = 0; axis < pairs.dimension; ++axis) {
      known[axis] = std::isfinite(target[axis][i]) ? 1 : 0;
    }
    const bool isUsable = isFinite(pointAt(source, i), pairs.dimension) &&
                          known.sum() >= (pairs.usesPartialTargets ? 1 : pairs.dimension);
    missingCount += !isUsable && weights[i] * wanted.maxCoeff() > 0 ? 1 : 0;
    const double largest = isUsable ? wanted.cwiseProduct(known).maxCoeff() : 0;
    weights[i] *= largest;
    for (int axis = 0; axis < 3; ++axis) {
      shares[axis][i] = !isUsable ? 1 : known[axis] * (largest > 0 ? wanted[axis] / largest : 1);
    }
  }
  hasGaps = true;
}

void Tile::keepUsable(int dimension) {
  m_isCompacted = false;
  if (hasGaps) {
    std::size_t kept = 0;
    for (std::size_t i = 0; i < count; ++i) {
      m_origins[kept] = static_cast<std::uint16_t>(i);
      kept += weights[i] > 0 ? 1 : 0;
    }
    m_isCompacted = kept < count;
    count = kept;
    hasGaps = false;
  }
  if (m_isCompacted) {
    const auto compact = [this](auto&... columns) {
      for (std::size_t i = 0; i < count; ++i) {
        const std::size_t origin = m_origins[i];
        ((columns[i] = columns[origin]), ...);
      }
    };
    compact(source[0], source[1], target[0], target[1], weights);
    if (dimension == 3) {
      compact(source[2], target[2]);
    }
    if (isByAxis) {
      compact(shares[0], shares[1], shares[2]);
    }
  }
  if (dimension == 2) {
    fill(source[2], count, 0);
    fill(target[2], count, 0);
  }
}

} // namespace transformfit
