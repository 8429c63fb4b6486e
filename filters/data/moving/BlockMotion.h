#pragma once

#include "core/apply/Motion.h"
#include "core/apply/Quantities.h"
#include "core/groups/GroupMembers.h"
#include "data/Blocks.h"

#include <optional>

namespace transformfit {

/// For each group its motion, or none if it stays.
using GroupMotions = std::vector<std::optional<Motion>>;

/// Points or cells of a block that move by one motion. The views refer to their arguments.
struct MovingPart {
  const Motion* motion = nullptr;
  Indices indices; ///< they are all of the block's if `first` is null

  bool isAll() const { return !indices.first; }
  PointView viewOf(const PointView& all) const;
  TupleReader readerOf(const TupleReader& all, std::size_t width) const;
  TupleWriter writerOf(const TupleWriter& all, std::size_t width) const;
};

/// A block's points or cells, in parts.
class MovingParts : public std::vector<MovingPart> {
public:
  /// Calls `task(executor, part)` for each, using this rank's threads.
  void forEach(Executor& executor,
               const std::function<void(Executor&, const MovingPart&)>& task) const;

  template <typename Test>
  bool anyMotion(const Test& test) const {
    return std::any_of(begin(), end(), [&](const MovingPart& part) { return test(*part.motion); });
  }

private:
  friend class BlockMotion;
  std::shared_ptr<const GroupMembers> m_members;
};

/// How a block moves: by one motion, or each point by that of its group. A cell goes with its first
/// point. The motions and the groups must outlive it.
class BlockMotion {
public:
  BlockMotion(const Block& block, const Motion& whole);
  /// A point without a group stays.
  BlockMotion(const Block& block, const int* groupOfPoint, const GroupMotions& motions);

  /// Null if the points move by several.
  const Motion* whole() const { return m_points.front().isAll() ? m_points[0].motion : nullptr; }

  const MovingParts& points() const { return m_points; }
  MovingParts cells() const;

private:
  MovingParts partsOf(const int* groups, std::size_t count) const;

  vtkDataSet* m_data;
  const int* m_groups = nullptr;
  const GroupMotions* m_motions = nullptr;
  MovingParts m_points;
};

/// One for each block.
using BlockMotions = std::vector<BlockMotion>;

/// `groupOfPoint` runs through all blocks.
BlockMotions motionsByGroup(const Blocks& blocks, const GroupNumbers& groupOfPoint,
                            const GroupMotions& motions);

/// Of what stays in place.
const Motion& noMotion();

} // namespace transformfit
