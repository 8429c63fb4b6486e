#include "data/input/PairByOrder.h"

#include "core/base/Text.h"
#include "data/input/Ids.h"
#include "data/input/PointArrays.h"
#include "data/input/SharedPoints.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <set>

namespace transformfit {
namespace {

constexpr const char* useIds = "pair by id with SourceIdArray and TargetIdArray";

/// Names may differ, as those of a scan and a mesh do, but one name must not stand in two places.
void checkBlocks(const Executor& executor, const Blocks& source, const Blocks& target) {
  const auto fail = [&](const std::string& cause) {
    throw Error("The blocks do not correspond" + onRank(executor) + ": " + cause +
                ". Give both inputs the same blocks in the same order, or " + useIds + ".");
  };
  std::set<std::string> targetNames;
  for (const Block& block : target) {
    targetNames.insert(block.name);
  }
  const bool isSameTree = source.nodeCount == target.nodeCount;
  for (std::size_t i = 0; i < std::max(source.size(), target.size()); ++i) {
    const bool bothExist = i < source.size() && i < target.size();
    if (!bothExist || (isSameTree && source[i].nodeIndex != target[i].nodeIndex)) {
      const bool sourceIsAlone =
          bothExist ? source[i].nodeIndex < target[i].nodeIndex : i < source.size();
      const Blocks& alone = sourceIsAlone ? source : target;
      fail(alone[i].title() + " of the " + alone.role + " has " +
           counted(static_cast<std::int64_t>(alone[i].size()), "point") + " and no counterpart");
    }
    const std::string& name = source[i].name;
    if (!name.empty() && name != target[i].name && targetNames.count(name) > 0) {
      fail(source[i].title() + " of the Input stands where the Target has " + target[i].title());
    }
    if (source[i].size() != target[i].size()) {
      fail(source[i].title() + " of the Input has " +
           counted(static_cast<std::int64_t>(source[i].size()), "point") + " and " +
           target[i].title() + " of the Target has " + std::to_string(target[i].size()));
    }
  }
}

void checkCounts(Executor& executor, const Blocks& source, const Blocks& target) {
  const std::int64_t sourceTotal = source.requirePoints(executor);
  const std::int64_t targetTotal = target.requirePoints(executor);
  if (source.isComposite && target.isComposite) {
    checkBlocks(executor, source, target);
  } else if (sourceTotal != targetTotal) {
    throw Error("The Input has " + counted(sourceTotal, "point") + " and the Target has " +
                std::to_string(targetTotal) +
                ", so they cannot be paired by order. If the points " + "have ids, " + useIds +
                "; for clouds without known pairs, use " + "RegisterPointClouds.");
  } else if (source.localPointCount() != target.localPointCount()) {
    throw Error("The inputs are split differently over the ranks: the Input has " +
                counted(source.localPointCount(), "point") + onRank(executor) +
                " and the Target has " + std::to_string(target.localPointCount()) +
                ". Split them alike, or " + useIds + ".");
  }
}

/// Only in a grid do ghost cells leave the order of the other points alone.
std::vector<std::size_t> pointsWithinGhostLayer(const Blocks& blocks) {
  std::vector<std::size_t> indices;
  for (const Block& block : blocks) {
    const bool hasLayer =
        block.data->GetExtentType() == VTK_3D_EXTENT && block.data->GetCellGhostArray();
    const std::vector<CellUse> uses =
        hasLayer ? cellUseOf(block) : std::vector<CellUse>(block.size());
    for (std::size_t i = 0; i < uses.size(); ++i) {
      if (uses[i] != CellUse::GhostCell) {
        indices.push_back(i);
      }
    }
  }
  return indices;
}

struct LabelTally {
  std::uint64_t hashDifference = 0; ///< 0 when both sides hold the same values
  std::int64_t mismatches = 0;
  std::int64_t unlabelledStretches = 0;
  void operator+=(const LabelTally& other) {
    hashDifference += other.hashDifference;
    mismatches += other.mismatches;
    unlabelledStretches += other.unlabelledStretches;
  }
};

} // namespace

std::vector<Stretch> pairByOrder(Executor& executor, const Blocks& source, const Blocks& target) {
  checkCounts(executor, source, target);
  std::vector<Stretch> stretches;
  Stretch next;
  const auto advance = [](Span& span, const Blocks& blocks) {
    span.first += span.count;
    if (span.first == blocks[span.segment].size()) {
      span = {span.segment + 1, 0, 0};
    }
  };
  while (next.source.segment < source.size()) {
    next.source.count = next.target.count =
        std::min(source[next.source.segment].size() - next.source.first,
                 target[next.target.segment].size() - next.target.first);
    stretches.push_back(next);
    advance(next.source, source);
    advance(next.target, target);
  }
  return stretches;
}

std::optional<std::vector<Partners>> pairAcrossGhostLayers(Executor& executor, const Blocks& source,
                                                           const Blocks& target,
                                                           const Ownership& sourceOwnership,
                                                           const Ownership& targetOwnership) {
  if (source.isComposite || target.isComposite ||
      !onAnyRank(executor, source.localPointCount() != target.localPointCount())) {
    return std::nullopt;
  }
  const std::vector<std::size_t> from = pointsWithinGhostLayer(source);
  const std::vector<std::size_t> to = pointsWithinGhostLayer(target);
  if (onAnyRank(executor, from.size() != to.size())) {
    return std::nullopt;
  }
  std::vector<Partners> partners;
  for (const Block& block : source) {
    partners.push_back({std::vector<Vector3>(block.size(), Vector3::Constant(notANumber)),
                        std::vector<std::uint8_t>(block.size(), 1)});
  }
  const std::uint8_t targetFlags = flagsOfTarget(sourceOwnership);
  for (std::size_t i = 0; i < from.size(); ++i) {
    partners[0].points[from[i]] = target[0].points[to[i]];
    partners[0].ignored[from[i]] =
        sourceOwnership.of(0, from[i]) | (targetOwnership.of(0, to[i]) & targetFlags);
  }
  return partners;
}

std::string labelsInOtherOrder(std::int64_t mismatches) {
  return "Both inputs hold the same Label values in another order (" + std::to_string(mismatches) +
         " differ), yet the points were paired by order. Set SourceIdArray and TargetIdArray to "
         "Label.";
}

void checkLabelOrder(Executor& executor, const Blocks& source, const Blocks& target,
                     const std::vector<Stretch>& stretches, Warnings& warnings) {
  LabelTally local;
  for (const auto& [from, to] : stretches) {
    vtkAbstractArray* sourceLabels = labelsOf(source[from.segment]);
    vtkAbstractArray* targetLabels = labelsOf(target[to.segment]);
    if (!sourceLabels || !targetLabels) {
      ++local.unlabelledStretches;
      break;
    }
    const bool textAsNumbers = sourceLabels->IsNumeric() || targetLabels->IsNumeric();
    const IdReader sourceIds(*sourceLabels, textAsNumbers);
    const IdReader targetIds(*targetLabels, textAsNumbers);
    for (std::size_t i = 0; i < from.count; ++i) {
      const std::string sourceKey = sourceIds.keyOf(from.first + i);
      const std::string targetKey = targetIds.keyOf(to.first + i);
      if (sourceKey != targetKey) {
        ++local.mismatches;
        local.hashDifference +=
            std::hash<std::string>()(sourceKey) - std::hash<std::string>()(targetKey);
      }
    }
  }
  const LabelTally tally = sumOverRanks(executor, local);
  if (tally.unlabelledStretches == 0 && tally.mismatches > 0 && tally.hashDifference == 0) {
    warnings.push_back(labelsInOtherOrder(tally.mismatches));
  }
}

} // namespace transformfit
