#include "core/statistics/WorstPairs.h"

#include "core/solvers/iterative/ErrorForm.h"
#include "core/statistics/Statistics.h"
#include "core/sums/MapColumns.h"
#include "core/sums/Vectorised.h"

#include <Eigen/LU>

#include <tuple>

namespace transformfit {
namespace {

/// Residuals that differ by rounding alone are listed in the order of their pairs.
bool isWorse(const PairResidual& left, const PairResidual& right) {
  const auto key = [](const PairResidual& pair) {
    const std::int64_t rounded = (orderKey(pair.distance) + (1 << 22)) / (1 << 23); // to 30 bits
    return std::make_tuple(-rounded, pair.rank, pair.location.segment, pair.location.index);
  };
  return key(left) < key(right);
}

/// The worst of all, and after them the worst in use if it is not among those.
void keepWorst(std::vector<PairResidual>& pairs) {
  std::sort(pairs.begin(), pairs.end(), isWorse);
  if (pairs.size() > WorstPairs::mostListed) {
    const auto used = std::find_if(pairs.begin(), pairs.end(),
                                   [](const PairResidual& pair) { return pair.weight > 0; });
    const bool isBeyond = used != pairs.end() && used >= pairs.begin() + WorstPairs::mostListed;
    if (isBeyond) {
      pairs[WorstPairs::mostListed] = *used;
    }
    pairs.resize(WorstPairs::mostListed + (isBeyond ? 1 : 0));
  }
}

std::vector<PairResidual> worstOnRank(const Motion& motion, const PairSet& pairs,
                                      std::vector<TilePeak> peaks) {
  double least = 0;
  if (peaks.size() > WorstPairs::mostListed) {
    const TilePeak used =
        *std::max_element(peaks.begin(), peaks.end(), [](const auto& left, const auto& right) {
          return left.ofUsed < right.ofUsed;
        });
    const auto end = peaks.begin() + WorstPairs::mostListed;
    std::partial_sort(peaks.begin(), end, peaks.end(),
                      [](const auto& left, const auto& right) { return left.ofAll > right.ofAll; });
    peaks.erase(end, peaks.end());
    least = peaks.back().ofAll;
    const auto isThatTile = [&](const TilePeak& peak) {
      return peak.span.segment == used.span.segment && peak.span.first == used.span.first;
    };
    if (std::none_of(peaks.begin(), peaks.end(), isThatTile)) {
      peaks.push_back(used);
    }
  }
  std::vector<PairResidual> found;
  Tile tile;
  Column squares;
  double worstInUse = 0;
  for (const TilePeak& peak : peaks) {
    const std::uint8_t* ignored = pairs.segments[peak.span.segment].ignored;
    tile.load(pairs, peak.span);
    MovedTile moved;
    motion.move(tile.source, tile.count, moved);
    squaredResiduals(motion.map(), tile, moved, squares);
    for (std::size_t i = 0; i < tile.count; ++i) {
      const std::size_t index = peak.span.first + i;
      const bool isWorstInUse = tile.weights[i] > 0 && squares[i] > worstInUse;
      if ((squares[i] >= least || isWorstInUse) && squares[i] < infinity &&
          !(ignored && ignored[index] != 0)) {
        found.emplace_back(PairResidual::of(pairs, tile, i)).distance = std::sqrt(squares[i]);
        worstInUse = isWorstInUse ? squares[i] : worstInUse;
      }
    }
    if (found.size() > 3 * WorstPairs::mostListed) { // Raising the bar spares most of the sorting.
      keepWorst(found);
      least = std::max(least, (1 - 1e-8) * square(found[WorstPairs::mostListed - 1].distance));
    }
  }
  keepWorst(found);
  return found;
}

/// By how much the squared error falls without the pair; exact for linear models.
double gainWithout(const PairResidual& pair, const Influence& influence) {
  const Matrix3 rest = Matrix3::Identity() - influence.leverageOf(pair);
  const Vector3 residual = pair.residual(influence.map);
  const Matrix3 metric = metricOf(influence.map, influence.noiseRatio, pair.weights);
  // A pair that the model cannot do without has no residual to speak of.
  return rest.determinant() > 1e-6 ? (metric * residual).dot(rest.inverse() * residual) : 0;
}

/// An F test of the pair that costs the most, at a level that allows for having picked it.
void findStandingOut(const PairSet& pairs, const Influence& influence, double squaredError,
                     WorstPairs& result) {
  const PairResidual* suspect = nullptr;
  double gain = 0;
  double nextGain = 0;
  for (const PairResidual& pair : result.listed) {
    const double own = gainWithout(pair, influence);
    nextGain = std::max(nextGain, std::min(own, gain));
    suspect = own > gain ? &pair : suspect;
    gain = std::max(gain, own);
  }
  // Among many pairs, the worst of a long tail is significant without being special.
  const bool areFew = influence.pairCount <= 30;
  if (!suspect || (!areFew && gain < 2 * nextGain)) {
    return;
  }
  const auto coordinates = static_cast<int>(suspect->weights.cwiseSign().sum());
  const double freedom = influence.freedom - coordinates;
  if (freedom <= 0) {
    return;
  }
  const double without =
      areFew ? influence.refitWithout(*suspect, pairs, true).value_or(Influence::Refit()).error
             : std::max(0.0, squaredError - gain);
  const auto count = static_cast<double>(influence.pairCount);
  if (fTest(squaredError, without, coordinates, freedom).pValue * count < significanceLevel) {
    const double ownWeight = pairs.isByAxis() ? influence.pairWeight / count : suspect->weight;
    const double stretch = influence.map.linearPart().leftCols(pairs.dimension).squaredNorm();
    const double toDistances = 1 + square(influence.noiseRatio) * stretch / pairs.dimension;
    result.standingOut = *suspect;
    result.rmseWithout = std::sqrt(toDistances * without / (influence.pairWeight - ownWeight));
  }
}

} // namespace

WorstPairs listWorstPairs(const PairSet& pairs, const Motion& motion, bool isExact,
                          std::vector<TilePeak> peaks) {
  WorstPairs result;
  result.listed = gatherValues(*pairs.executor, worstOnRank(motion, pairs, std::move(peaks)));
  keepWorst(result.listed);
  const auto used = std::find_if(result.listed.begin(), result.listed.end(),
                                 [](const PairResidual& pair) { return pair.weight > 0; });
  if (!isExact && used != result.listed.end()) {
    result.worst = *used;
  }
  result.listed.resize(std::min(result.listed.size(), WorstPairs::mostListed));
  return result;
}

WorstPairs findWorstPairs(const PairSet& pairs, const Influence& influence, double squaredError,
                          std::vector<TilePeak> peaks) {
  WorstPairs result = listWorstPairs(pairs, influence.map, !(squaredError > 0), std::move(peaks));
  if (result.worst) {
    findStandingOut(pairs, influence, squaredError, result);
  }
  return result;
}

} // namespace transformfit
