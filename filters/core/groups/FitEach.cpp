#include "core/groups/FitEach.h"

#include "core/sums/ThisRank.h"

namespace transformfit {
namespace {

/// A group with more pairs keeps all threads busy by itself.
constexpr std::size_t mostPairsOnOneThread = 16 * chunkCapacity;

struct SharedPair {
  Vector3 source;
  Vector3 target;
  Vector3 weights = Vector3::Ones();
  PairLocation location;
  int rank = 0;
  std::uint8_t ignored = 0;
};

/// What holds for the segments of any rank.
struct PairTraits {
  bool sourceIsSingle = false;
  bool targetIsSingle = false;
  bool isWeighted = false;
  void operator+=(const PairTraits& other) {
    sourceIsSingle = sourceIsSingle || other.sourceIsSingle;
    targetIsSingle = targetIsSingle || other.targetIsSingle;
    isWeighted = isWeighted || other.isWeighted;
  }
};

/// The pairs of all ranks, numbered in rank order. A single rank reads them where they are.
class NumberedPairs {
public:
  explicit NumberedPairs(const PairSet& pairs) : m_pairs(pairs) {
    for (const PairSegment& segment : pairs.segments) {
      m_firsts.push_back(m_firsts.back() + segment.size());
      m_traits += {segment.source.isSinglePrecision(), segment.target.isSinglePrecision(),
                   static_cast<bool>(segment.weights)};
    }
    m_traits = sumOverRanks(*pairs.executor, m_traits);
    if (pairs.executor->rankCount() > 1) {
      std::vector<SharedPair> own(m_firsts.back());
      for (std::size_t number = 0; number < own.size(); ++number) {
        own[number] = read(number);
        own[number].rank = pairs.executor->rank();
      }
      m_gathered = gatherValues(*pairs.executor, std::move(own));
    }
  }

  const PairSet& pairs() const { return m_pairs; }
  const PairTraits& traits() const { return m_traits; }

  SharedPair operator[](std::size_t number) const {
    return m_gathered.empty() ? read(number) : m_gathered[number];
  }

private:
  SharedPair read(std::size_t number) const {
    const std::size_t place =
        std::upper_bound(m_firsts.begin(), m_firsts.end(), number) - m_firsts.begin() - 1;
    const PairSegment& segment = m_pairs.segments[place];
    const std::size_t index = number - m_firsts[place];
    SharedPair pair{segment.source[index], segment.target[index], Vector3::Ones(), {place, index}};
    if (segment.weights) {
      segment.weights(index, 1, pair.weights.data());
    }
    pair.ignored = segment.ignored ? segment.ignored[index] : 0;
    return pair;
  }

  const PairSet& m_pairs;
  PairTraits m_traits;
  std::vector<std::size_t> m_firsts{0};
  std::vector<SharedPair> m_gathered;
};

TupleReader readerOfCopy(const double* values, std::size_t width) {
  return [values, width](std::size_t first, std::size_t count, double* tuples) {
    std::copy_n(values + width * first, width * count, tuples);
  };
}

/// A copy of one group's pairs, with room for its residuals.
class GroupCopy {
public:
  GroupCopy(const NumberedPairs& all, const Indices& numbers)
      : m_all(all), m_weightCount(!all.traits().isWeighted ? 0
                                  : all.pairs().weighsAxes ? 3
                                                           : 1),
        m_entries(numbers.count), m_sources(numbers.count), m_targets(numbers.count),
        m_weights(m_weightCount * numbers.count), m_ignored(numbers.count),
        m_residuals(3 * numbers.count), m_distances(2 * numbers.count), m_used(numbers.count) {
    for (std::size_t i = 0; i < numbers.count; ++i) {
      const SharedPair pair = all[numbers[i]];
      m_entries[i] = {pair.location, pair.rank};
      m_sources[i] = pair.source;
      m_targets[i] = pair.target;
      std::copy_n(pair.weights.data(), m_weightCount, m_weights.data() + m_weightCount * i);
      m_ignored[i] = pair.ignored;
    }
  }

  PairSet view(Executor& executor, bool findsDimension) {
    const PairSet& whole = m_all.pairs();
    PairSet pairs{{}, whole.dimension, &executor, {}, whole.weighsAxes, whole.usesPartialTargets};
    PairSegment& segment = pairs.segments.emplace_back();
    segment.source = viewOf(m_sources, m_all.traits().sourceIsSingle);
    segment.target = viewOf(m_targets, m_all.traits().targetIsSingle);
    if (m_weightCount > 0) {
      segment.weights = readerOfCopy(m_weights.data(), m_weightCount);
    }
    if (std::any_of(m_ignored.begin(), m_ignored.end(), [](auto flag) { return flag != 0; })) {
      segment.ignored = m_ignored.data();
    }
    segment.outputs = {
        {}, m_residuals.data(), m_distances.data(), m_used.data(), m_distances.data() + size()};
    if (findsDimension && whole.dimension == 3 &&
        shareOneZ(executor, {segment.source, segment.target})) {
      pairs.dimension = 2;
    }
    return pairs;
  }

  void writeResiduals() const {
    const int rank = m_all.pairs().executor->rank();
    for (std::size_t i = 0; i < size(); ++i) {
      if (m_entries[i].rank != rank) {
        continue;
      }
      const auto [segment, index] = m_entries[i].location;
      const PointOutputs& outputs = m_all.pairs().segments[segment].outputs;
      const auto store = [at = index](const auto* values, std::size_t width, auto* output) {
        if (output) {
          std::copy_n(values, width, output + width * at);
        }
      };
      store(&m_residuals[3 * i], 3, outputs.residuals);
      store(&m_distances[i], 1, outputs.distances);
      store(&m_used[i], 1, outputs.used);
      store(&m_distances[size() + i], 1, outputs.leaveOneOutDistances);
    }
  }

  void locateInWhole(FitResult& result) const {
    const auto locate = [this](PairResidual& pair) {
      const Entry& entry = m_entries[pair.location.index];
      pair.location = entry.location;
      pair.rank = entry.rank;
    };
    WorstPairs& worst = result.worstPairs;
    std::for_each(worst.listed.begin(), worst.listed.end(), locate);
    for (std::optional<PairResidual>* pair : {&worst.worst, &worst.standingOut}) {
      if (*pair) {
        locate(**pair);
      }
    }
    if (result.betterOrder) {
      std::for_each(result.betterOrder->pairs.begin(), result.betterOrder->pairs.end(), locate);
    }
  }

private:
  struct Entry {
    PairLocation location;
    int rank = 0;
  };

  std::size_t size() const { return m_entries.size(); }

  static PointView viewOf(const std::vector<Vector3>& points, bool isSingle) {
    return isSingle && !points.empty()
               ? PointView(readerOfCopy(points.front().data(), 3), points.size(), true)
               : PointView(points);
  }

  const NumberedPairs& m_all;
  std::size_t m_weightCount;
  std::vector<Entry> m_entries;
  std::vector<Vector3> m_sources;
  std::vector<Vector3> m_targets;
  std::vector<double> m_weights;
  std::vector<std::uint8_t> m_ignored;
  std::vector<double> m_residuals;
  std::vector<double> m_distances; ///< and after them, those without each pair
  std::vector<std::uint8_t> m_used;
};

} // namespace

void fitEach(const GroupedPairs& grouped, const FitOptions& options, std::vector<FitRow>& rows,
             const GroupResultSink& sink) {
  Executor& executor = *grouped.pairs.executor;
  const NumberedPairs all(grouped.pairs);
  const GroupMembers members(gatherValues(executor, grouped.groups));
  const auto numbersOf = [&](std::size_t group) { return members.of(static_cast<int>(group)); };
  const auto fitGroup = [&](std::size_t group, Executor& threads) {
    FitRow& row = rows[group];
    if (!row.failure.empty()) {
      return;
    }
    try {
      GroupCopy copy(all, numbersOf(group));
      FitResult result = fit(copy.view(threads, grouped.findsDimension), options);
      copy.writeResiduals();
      copy.locateInWhole(result);
      row.take(result);
      append(row.warnings, result.warnings);
      sink(group, result);
    } catch (const Error& error) {
      row.failure = error.what();
    }
  };

  executor.beginStage(0.9);
  executor.forEach(rows.size(), [&](std::size_t group) {
    if (numbersOf(group).count <= mostPairsOnOneThread) {
      fitGroup(group, serialExecutor());
    }
  });
  ThisRank threads(executor);
  for (std::size_t group = 0; group < rows.size(); ++group) {
    if (numbersOf(group).count > mostPairsOnOneThread) {
      fitGroup(group, threads);
    }
  }
}

} // namespace transformfit
