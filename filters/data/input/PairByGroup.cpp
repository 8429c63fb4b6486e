#include "data/input/PairByGroup.h"

#include "core/base/Hash.h"
#include "core/base/Text.h"
#include "data/input/PairByOrder.h"

#include <utility>

namespace transformfit {
namespace {

constexpr std::size_t noPoint = SIZE_MAX;

/// The points of one input on all ranks, numbered in rank order.
struct GatheredSide {
  struct Point {
    Vector3 position;
    int id = noGroup;
    int block = 0;
    std::int16_t rank = 0;
    std::uint8_t flags = 0;
  };

  GatheredSide(Executor& executor, const IdColumn& idColumn, const Groups& groups,
               const std::string& array)
      : column(idColumn), members(gatherValues(executor, groups.ofPoints)) {
    if (!array.empty()) {
      ids.emplace(executor, column.blocks, array, column.property);
    }
    points.reserve(groups.ofPoints.size());
    for (std::size_t block = 0; block < column.blocks.size(); ++block) {
      for (std::size_t i = 0; i < column.blocks[block].size(); ++i) {
        points.push_back({column.blocks[block].points[i],
                          ids ? ids->ofPoints[points.size()] : noGroup, static_cast<int>(block),
                          static_cast<std::int16_t>(executor.rank()),
                          column.ownership.of(block, i)});
      }
    }
    points = gatherValues(executor, std::move(points));
    holders.assign(ids ? ids->keys.size() : 0, noPoint);
  }

  /// Notes which of these points holds each id. Returns the cause if one is repeated.
  std::string claimIds(const Indices& numbers) {
    for (const std::size_t number : std::exchange(claimed, numbers)) {
      if (points[number].id != noGroup) {
        holders[points[number].id] = noPoint;
      }
    }
    for (const std::size_t number : numbers) {
      const Point& point = points[number];
      if (point.id == noGroup || point.flags != 0) {
        continue;
      }
      std::size_t& holder = holders[point.id];
      holder = std::min(holder, number);
      const Point& first = points[holder];
      const bool isOnSeam = (first.rank != point.rank || first.block != point.block) &&
                            first.position == point.position;
      if (holder != number && !isOnSeam) {
        return repeatedId(ids->keys[point.id], column);
      }
    }
    return "";
  }

  const IdColumn& column;
  GroupMembers members;
  std::optional<ValueNumbers> ids; ///< or the labels, for pairs by order
  std::vector<Point> points;
  std::vector<std::size_t> holders;
  Indices claimed;
};

class GroupMatcher {
public:
  GroupMatcher(GatheredSide& source, GatheredSide& target)
      : m_source(source), m_target(target),
        m_targetIds(source.ids ? source.ids->numbersIn(*target.ids) : GroupNumbers()),
        m_partners(source.points.size(), noPoint), m_ignored(source.points.size(), 1) {}

  /// After the target has claimed its ids.
  void matchById(const Indices& sources, FitRow& row) {
    row.failure = m_source.claimIds(sources);
    for (const std::size_t number : sources) {
      const GatheredSide::Point& point = m_source.points[number];
      if (const int id = targetIdOf(point);
          id != noGroup && (point.flags & Ownership::Hidden) == 0) {
        m_partners[number] = m_target.holders[id];
        m_ignored[number] = m_partners[number] == noPoint || m_source.holders[point.id] != number;
      }
    }
  }

  void matchByOrder(const Indices& sources, const Indices& targets, FitRow& row) {
    if (sources.count != targets.count) {
      row.failure = "It has " + counted(static_cast<std::int64_t>(sources.count), "point") +
                    " and its Target has " + std::to_string(targets.count) +
                    ", so they cannot be paired by order. Pair by id with SourceIdArray and "
                    "TargetIdArray.";
      return;
    }
    const std::uint8_t targetFlags = flagsOfTarget(m_source.column.ownership);
    std::int64_t mismatches = 0;
    std::uint64_t hashDifference = 0;
    for (std::size_t i = 0; i < sources.count; ++i) {
      const GatheredSide::Point& from = m_source.points[sources[i]];
      const GatheredSide::Point& to = m_target.points[targets[i]];
      m_partners[sources[i]] = targets[i];
      m_ignored[sources[i]] = from.flags | (to.flags & targetFlags);
      mismatches += targetIdOf(from) != to.id ? 1 : 0;
      hashDifference += scramble(targetIdOf(from) + 1) - scramble(to.id + 1);
    }
    if (mismatches > 0 && hashDifference == 0) {
      row.warnings.push_back(labelsInOtherOrder(mismatches));
    }
  }

  std::vector<Partners> partnersOnRank(std::size_t first) const {
    std::vector<Partners> partners;
    for (const Block& block : m_source.column.blocks) {
      Partners& own = partners.emplace_back();
      own.points.reserve(block.size());
      for (std::size_t number = first; number < first + block.size(); ++number) {
        const std::size_t partner = m_partners[number];
        own.points.push_back(partner == noPoint ? Vector3::Constant(notANumber)
                                                : m_target.points[partner].position);
        own.ignored.push_back(m_ignored[number]);
      }
      first += block.size();
    }
    return partners;
  }

private:
  int targetIdOf(const GatheredSide::Point& point) const {
    return point.id == noGroup ? noGroup : m_targetIds[point.id];
  }

  GatheredSide& m_source;
  GatheredSide& m_target;
  GroupNumbers m_targetIds; ///< for each id of the source
  std::vector<std::size_t> m_partners;
  std::vector<std::uint8_t> m_ignored;
};

} // namespace

TargetSplit::TargetSplit(Executor& executor, const Groups& ofInput, const Blocks& target,
                         const std::string& array) {
  const auto blocks =
      ofInput.members ? ofInput.members->counterpartsIn(Members(executor, target)) : std::nullopt;
  GroupNumbers values;
  if (ofInput.values && allHaveArray(executor, target, array)) {
    groups.emplace(executor, target, blocks.has_value(), array);
    values = ofInput.values->numbersIn(*groups->values);
    // A reference may bear the name of one group, and still serves them all.
    if (groups->values->keys.size() < 2 ||
        std::all_of(values.begin(), values.end(), [](int value) { return value == noGroup; })) {
      values.clear();
    }
  }
  if (values.empty()) {
    groups.emplace(executor, target, blocks.has_value(), "");
  }
  for (const auto& [member, value] : ofInput.keys) {
    counterparts.push_back(
        groups->find({blocks ? (*blocks)[member] : 0, values.empty() ? 0 : values[value]}));
  }
}

std::vector<Partners> pairByGroup(Executor& executor, const IdColumn& source, const Groups& groups,
                                  const IdColumn& target, const TargetSplit& split,
                                  std::vector<FitRow>& rows) {
  const bool isById = !source.arrayName.empty();
  const std::string labels = !isById && allHaveArray(executor, source.blocks, "Label") &&
                                     allHaveArray(executor, target.blocks, "Label")
                                 ? "Label"
                                 : "";
  GatheredSide from(executor, source, groups, isById ? source.arrayName : labels);
  GatheredSide to(executor, target, *split.groups, isById ? target.arrayName : labels);
  GroupMatcher matcher(from, to);
  const GroupMembers served(split.counterparts);
  for (int counterpart = served.lowest(); counterpart <= served.highest(); ++counterpart) {
    const Indices targets = to.members.of(counterpart);
    const std::string failure =
        counterpart == noGroup
            ? "The Target has no " + groups.noun() + " that corresponds to it. Check their names."
        : isById ? to.claimIds(targets)
                 : "";
    for (const std::size_t group : served.of(counterpart)) {
      const Indices sources = from.members.of(static_cast<int>(group));
      if (!failure.empty()) {
        rows[group].failure = failure;
      } else if (isById) {
        matcher.matchById(sources, rows[group]);
      } else {
        matcher.matchByOrder(sources, targets, rows[group]);
      }
    }
  }
  return matcher.partnersOnRank(source.blocks.pointsOnLowerRanks(executor));
}

} // namespace transformfit
