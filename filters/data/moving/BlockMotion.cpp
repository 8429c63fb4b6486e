#include "data/moving/BlockMotion.h"

#include "core/sums/ThisRank.h"

#include <vtkDataSet.h>
#include <vtkIdList.h>
#include <vtkNew.h>

namespace transformfit {
namespace {

/// Calls `visit(place, index, length)` for each run of consecutive indices among some.
template <typename Visit>
void forEachRun(const std::size_t* indices, std::size_t count, const Visit& visit) {
  for (std::size_t start = 0, end = 1; start < count; start = end++) {
    while (end < count && indices[end] == indices[end - 1] + 1) {
      ++end;
    }
    visit(start, indices[start], end - start);
  }
}

} // namespace

PointView MovingPart::viewOf(const PointView& all) const {
  const auto read = [&all, own = indices.first](std::size_t first, std::size_t count, double* xyz) {
    for (std::size_t i = 0; i < count; ++i) {
      Eigen::Map<Vector3>(xyz + 3 * i) = all[own[first + i]];
    }
  };
  return isAll() ? all : PointView(read, indices.count);
}

TupleReader MovingPart::readerOf(const TupleReader& all, std::size_t width) const {
  if (isAll()) {
    return all;
  }
  return [&all, own = indices.first, width](std::size_t first, std::size_t count, double* values) {
    forEachRun(own + first, count, [&](std::size_t place, std::size_t index, std::size_t length) {
      all(index, length, values + width * place);
    });
  };
}

TupleWriter MovingPart::writerOf(const TupleWriter& all, std::size_t width) const {
  if (isAll()) {
    return all;
  }
  return [&all, own = indices.first, width](std::size_t first, std::size_t count,
                                            const double* values) {
    forEachRun(own + first, count, [&](std::size_t place, std::size_t index, std::size_t length) {
      all(index, length, values + width * place);
    });
  };
}

void MovingParts::forEach(Executor& executor,
                          const std::function<void(Executor&, const MovingPart&)>& task) const {
  if (size() == 1) {
    ThisRank threads(executor);
    task(threads, front());
    return;
  }
  constexpr std::size_t partsAtATime = 8;
  forEachIndex(executor, size(), partsAtATime,
               [&](std::size_t part) { task(serialExecutor(), (*this)[part]); });
}

BlockMotion::BlockMotion(const Block& block, const Motion& whole) : m_data(block.data) {
  m_points.push_back({&whole, {nullptr, block.size()}});
}

BlockMotion::BlockMotion(const Block& block, const int* groupOfPoint, const GroupMotions& motions)
    : m_data(block.data), m_groups(groupOfPoint), m_motions(&motions),
      m_points(partsOf(groupOfPoint, block.size())) {}

MovingParts BlockMotion::partsOf(const int* groups, std::size_t count) const {
  const auto motionOf = [this](int group) {
    return group != noGroup && (*m_motions)[group] ? &*(*m_motions)[group] : &noMotion();
  };
  MovingParts parts;
  if (std::adjacent_find(groups, groups + count, std::not_equal_to<>()) == groups + count) {
    parts.push_back({motionOf(count > 0 ? *groups : noGroup), {nullptr, count}});
    return parts;
  }
  parts.m_members = std::make_shared<const GroupMembers>(groups, count);
  for (int group = parts.m_members->lowest(); group <= parts.m_members->highest(); ++group) {
    const Indices all = parts.m_members->of(group);
    for (std::size_t first = 0; first < all.count; first += chunkCapacity) {
      parts.push_back(
          {motionOf(group), {all.first + first, std::min(chunkCapacity, all.count - first)}});
    }
  }
  return parts;
}

MovingParts BlockMotion::cells() const {
  const auto count = static_cast<std::size_t>(m_data->GetNumberOfCells());
  if (whole()) {
    MovingParts parts;
    parts.push_back({whole(), {nullptr, count}});
    return parts;
  }
  GroupNumbers groups(count, noGroup);
  vtkNew<vtkIdList> corners;
  for (std::size_t cell = 0; cell < count; ++cell) {
    m_data->GetCellPoints(static_cast<vtkIdType>(cell), corners);
    groups[cell] = corners->GetNumberOfIds() > 0 ? m_groups[corners->GetId(0)] : noGroup;
  }
  return partsOf(groups.data(), count);
}

BlockMotions motionsByGroup(const Blocks& blocks, const GroupNumbers& groupOfPoint,
                            const GroupMotions& motions) {
  BlockMotions all;
  const int* groups = groupOfPoint.data();
  for (const Block& block : blocks) {
    all.emplace_back(block, groups, motions);
    groups += block.size();
  }
  return all;
}

const Motion& noMotion() {
  static const Motion identity = Map();
  return identity;
}

} // namespace transformfit
