#include "core/statistics/WorstPairs.h"

#include "core/apply/MapColumns.h"
#include "core/statistics/Comparison.h"
#include "core/statistics/Inference.h"
#include "core/statistics/Uncertainty.h"

#include <Eigen/LU>

#include <tuple>

namespace transformfit {
namespace {

/// Residuals that differ by rounding alone are listed in the order of their pairs.
bool isWorse(const PairResidual& left, const PairResidual& right) {
  const auto key = [](const PairResidual& pair) {
    int exponent = 0;
    const double rounded = std::round(0x1p30 * std::frexp(pair.distance, &exponent));
    return std::make_tuple(-std::ldexp(rounded, exponent), pair.rank, pair.location.segment,
                           pair.location.index);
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

std::vector<PairResidual> worstOnRank(const Map& map, const PairSet& pairs,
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
    least = std::min(peaks.back().ofAll, used.ofUsed);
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
  for (const TilePeak& peak : peaks) {
    const std::uint8_t* ignored = pairs.segments[peak.span.segment].ignored;
    tile.load(pairs, peak.span);
    squaredResiduals(map, tile, squares);
    for (std::size_t i = 0; i < tile.count; ++i) {
      const std::size_t index = peak.span.first + i;
      if (squares[i] >= least && squares[i] < infinity && !(ignored && ignored[index] != 0)) {
        found.push_back({{peak.span.segment, index},
                         pairs.executor->rank(),
                         std::sqrt(squares[i]),
                         tile.weights[i],
                         pointAt(tile.source, i),
                         pointAt(tile.target, i)});
      }
    }
  }
  keepWorst(found);
  return found;
}

/// By how much the squared error falls without the pair; exact for linear models.
double gainWithout(const PairResidual& pair, const Map& map, const EntryMatrix& covariance) {
  const Matrix3 rest =
      Matrix3::Identity() - pair.weight * positionCovariance(map, covariance, pair.source);
  Vector3 residual = (pair.target - map.targetOrigin) - map.offsetOf(pair.source);
  residual.z() = map.dimension == 2 ? 0 : residual.z();
  // A pair that the model cannot do without has no residual to speak of.
  return rest.determinant() > 1e-6 ? pair.weight * residual.dot(rest.inverse() * residual) : 0;
}

double squaredErrorWithout(const PairResidual& pair, const Model& model, const Map& map,
                           PairSet pairs) {
  if (pair.rank == pairs.executor->rank()) {
    pairs.leftOut = pair.location;
  }
  for (PairSegment& segment : pairs.segments) {
    segment.outputs = {};
  }
  const Moments rest = momentsOf(pairs);
  try {
    return moveAndMeasure(pairs, solve(model, pairs, rest, &map).map).weightedSquares;
  } catch (const Error&) {
    return notANumber;
  }
}

/// An F test of the pair that costs the most, at a level that allows for having picked it.
void findStandingOut(const Model& model, const Solution& solution, const PairSet& pairs,
                     const Moments& moments, double squaredError, WorstPairs& result) {
  const double freedom = model.degreesOfFreedom(moments.count - 1);
  if (freedom <= 0) {
    return;
  }
  const EntryMatrix covariance = unitCovariance(model, solution, moments);
  const PairResidual* suspect = nullptr;
  double gain = 0;
  double nextGain = 0;
  for (const PairResidual& pair : result.listed) {
    const double own = gainWithout(pair, solution.map, covariance);
    nextGain = std::max(nextGain, std::min(own, gain));
    suspect = own > gain ? &pair : suspect;
    gain = std::max(gain, own);
  }
  // Among many pairs, the worst of a long tail is significant without being special.
  constexpr std::int64_t fewPairs = 30;
  if (!suspect || (moments.count > fewPairs && gain < 2 * nextGain)) {
    return;
  }
  const double without = moments.count > fewPairs
                             ? std::max(0.0, squaredError - gain)
                             : squaredErrorWithout(*suspect, model, solution.map, pairs);
  if (fTest(squaredError, without, model.dimension, freedom).pValue *
          static_cast<double>(moments.count) <
      significanceLevel) {
    result.standingOut = *suspect;
    result.rmseWithout = std::sqrt(without / (moments.weight - suspect->weight));
  }
}

} // namespace

WorstPairs findWorstPairs(const Model& model, const Solution& solution, const PairSet& pairs,
                          const Moments& moments, double squaredError,
                          std::vector<TilePeak> peaks) {
  WorstPairs result;
  result.listed = gatherValues(*pairs.executor, worstOnRank(solution.map, pairs, std::move(peaks)));
  keepWorst(result.listed);
  const auto used = std::find_if(result.listed.begin(), result.listed.end(),
                                 [](const PairResidual& pair) { return pair.weight > 0; });
  if (squaredError > 0 && used != result.listed.end()) {
    result.worst = *used;
    findStandingOut(model, solution, pairs, moments, squaredError, result);
  }
  result.listed.resize(std::min(result.listed.size(), WorstPairs::mostListed));
  return result;
}

} // namespace transformfit
