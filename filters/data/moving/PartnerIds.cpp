#include "data/moving/PartnerIds.h"

#include <vtkDataSet.h>
#include <vtkIdTypeArray.h>
#include <vtkPointData.h>

namespace transformfit {

void addPartnerIds(Executor& executor, const Registration& result, const Blocks& target,
                   MovedData& moved) {
  if (result.partners.empty()) {
    return;
  }
  const auto pairOf = [&](Vector3 point, std::size_t side) {
    point.z() = result.description.map.dimension == 2 ? 0 : point.z();
    return std::find_if(result.partners.begin(), result.partners.end(),
                        [&](const auto& pair) { return pair.at(side) == point; }) -
           result.partners.begin();
  };

  // Of repeated points, the first is the partner. The last entry takes those that are in no pair.
  constexpr std::int64_t none = INT64_MAX;
  std::vector<std::int64_t> ids(result.partners.size() + 1, none);
  std::int64_t next = target.pointsOnLowerRanks(executor);
  for (const Block& block : target) {
    for (std::size_t i = 0; i < block.size(); ++i) {
      std::int64_t& id = ids[pairOf(block.points[i], 1)];
      id = std::min(id, next++);
    }
  }
  const std::vector<std::int64_t> ofRanks = gatherValues(executor, ids);
  for (std::size_t i = 0; i < ofRanks.size(); ++i) {
    ids[i % ids.size()] = std::min(ids[i % ids.size()], ofRanks[i]);
  }
  ids.back() = -1;

  for (std::size_t block = 0; block < moved.blocks().size(); ++block) {
    const PointView& points = moved.blocks()[block].points;
    const auto array = newArray<vtkIdTypeArray>("PartnerId", 1, points.size());
    for (std::size_t i = 0; i < points.size(); ++i) {
      array->SetValue(static_cast<vtkIdType>(i), ids[pairOf(points[i], 0)]);
    }
    moved.output(block).GetPointData()->AddArray(array);
  }
}

} // namespace transformfit
