#include "data/input/SpecimenInputs.h"

#include "core/base/Text.h"
#include "core/sums/Moments.h"
#include "data/VtkVersions.h"
#include "data/input/Ids.h"
#include "data/input/PointArrays.h"

#include <vtkDataSet.h>
#include <vtkIdList.h>
#include <vtkNew.h>
#include <vtkPointData.h>

#include <numeric>

namespace transformfit {
namespace {

/// The number 7 and the text "07" are one id. Empty for a point that has none.
std::string idAt(vtkAbstractArray& ids, std::size_t point) {
  const std::string key = IdReader(ids, true).keyOf(point);
  return key.empty() ? key : textOfKey(key);
}

std::string describeId(const std::string& id) {
  return describeKey(keyOfText(id, true));
}

} // namespace

SpecimenInputs::SpecimenInputs(Run& run, const Blocks& blocks, const Members& members,
                               std::string idArray, int dimension)
    : m_run(run), m_blocks(blocks), m_members(members), m_idArray(std::move(idArray)),
      m_ownership(run.executor, blocks,
                  m_idArray.empty() ? Ownership::Seams::Search : Ownership::Seams::Leave),
      m_specimens{{}, members.titles(), {}, dimension}, m_storage(members.size()) {
  m_specimens.nameOfLandmark = [this](std::size_t landmark) {
    return landmark < m_ids.size() && !m_ids[landmark].empty() ? describeId(m_ids[landmark])
                                                               : std::to_string(landmark);
  };
  if (m_idArray.empty()) {
    matchByOrder();
    warnOfLabelsInAnotherOrder();
    warnOfOtherMeshes();
  } else {
    matchById();
  }
}

/// Without copies, and with NaN for a blanked point.
Cloud SpecimenInputs::gatherPoints(const Member& member) const {
  Cloud points;
  for (const std::size_t block : member.blocks) {
    for (std::size_t i = 0; i < m_blocks[block].size(); ++i) {
      if (const std::uint8_t flags = m_ownership.of(block, i); (flags & Ownership::Copy) == 0) {
        points.push_back(flags == 0 ? m_blocks[block].points[i] : Vector3::Constant(notANumber));
      }
    }
  }
  return gatherValues(m_run.executor, std::move(points));
}

/// One for each of `gatherPoints`, or fewer if a block lacks the array.
std::vector<std::string> SpecimenInputs::gatherIds(const Member& member) const {
  std::vector<std::string> own;
  for (const std::size_t block : member.blocks) {
    vtkAbstractArray* values = m_idArray.empty()
                                   ? labelsOf(m_blocks[block])
                                   : &requirePointArray(m_blocks, block, m_idArray, "IdArray");
    for (std::size_t i = 0; values && i < m_blocks[block].size(); ++i) {
      if ((m_ownership.of(block, i) & Ownership::Copy) == 0) {
        own.push_back(idAt(*values, i));
      }
    }
  }
  std::vector<std::string> all;
  for (const std::vector<std::string>& ofRank : gatherTexts(m_run.executor, own)) {
    append(all, ofRank);
  }
  return all;
}

void SpecimenInputs::matchByOrder() {
  std::map<std::size_t, std::size_t> frequencies;
  for (std::size_t i = 0; i < m_members.size(); ++i) {
    const std::vector<std::size_t>& own = m_members[i].blocks;
    if (m_run.executor.rankCount() == 1 && own.size() == 1 && m_ownership.flags[own[0]].empty()) {
      m_specimens.points.push_back(m_blocks[own[0]].points);
    } else {
      m_storage[i] = gatherPoints(m_members[i]);
      m_specimens.points.emplace_back(m_storage[i]);
    }
    ++frequencies[m_specimens.points[i].size()];
  }
  // The commonest count is the reference, since the first specimen may be the wrong one.
  const auto& points = m_specimens.points;
  const auto usual =
      std::max_element(points.begin(), points.end(), [&](const auto& left, const auto& right) {
        return frequencies[left.size()] < frequencies[right.size()];
      });
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (points[i].size() != usual->size()) {
      throw Error(
          "The specimen in " + m_members[i].title + " has " +
          counted(static_cast<std::int64_t>(points[i].size()), "point") + " and that in " +
          m_members[usual - points.begin()].title + " has " + std::to_string(usual->size()) +
          ", so they cannot correspond by order. Mark missing landmarks with NaN, or set IdArray. "
          "For scans or meshes whose points do not correspond, such as a scan and its design, use "
          "RegisterPointClouds.");
    }
  }
  m_countInFirst = usual->size();

  std::size_t ownCount = 0;
  for (const std::size_t block : m_members[0].blocks) {
    const std::vector<std::uint8_t>& flags = m_ownership.flags[block];
    ownCount += m_blocks[block].size() -
                std::count_if(flags.begin(), flags.end(),
                              [](std::uint8_t flag) { return (flag & Ownership::Copy) != 0; });
  }
  const std::vector<std::size_t> counts = gatherValues<std::size_t>(m_run.executor, {ownCount});
  m_firstOnThisRank =
      std::accumulate(counts.begin(), counts.begin() + m_run.executor.rank(), std::size_t{0});
  if (m_ownership.marksCopies) { // Copies find their landmark by their place.
    for (std::size_t i = 0; i < m_countInFirst; ++i) {
      m_landmarks.emplace(std::to_string(hashOf(points[0][i])), i);
    }
  }
}

void SpecimenInputs::warnOfLabelsInAnotherOrder() {
  m_ids = gatherIds(m_members[0]);
  for (std::size_t i = 1; i < m_members.size() && !m_ids.empty(); ++i) {
    const std::vector<std::string> ids = gatherIds(m_members[i]);
    if (ids != m_ids &&
        std::multiset(ids.begin(), ids.end()) == std::multiset(m_ids.begin(), m_ids.end())) {
      m_run.warnings.push_back("The specimen in " + m_members[i].title +
                               " has the Label values of " + m_members[0].title +
                               " in another order, yet the points were matched "
                               "by order. Set IdArray to Label.");
    }
  }
}

/// Some edges of the first specimen's cells, by their landmarks.
std::vector<SpecimenInputs::Edge> SpecimenInputs::sampleEdges() const {
  constexpr vtkIdType cellsOfABlock = 2000;
  std::vector<Edge> edges;
  vtkNew<vtkIdList> corners;
  for (const std::size_t block : m_members[0].blocks) {
    vtkDataSet& mesh = *m_blocks[block].data;
    const vtkIdType count = mesh.GetNumberOfCells();
    const std::vector<std::int64_t> landmarks = landmarksOf(block);
    for (vtkIdType cell = 0; cell < count; cell += 1 + count / cellsOfABlock) {
      mesh.GetCellPoints(cell, corners);
      if (dimensionOfCellType(mesh.GetCellType(cell)) > 0 && corners->GetNumberOfIds() > 1) {
        const Edge edge{landmarks[corners->GetId(0)], landmarks[corners->GetId(1)]};
        if (edge[0] >= 0 && edge[1] >= 0) {
          edges.push_back(edge);
        }
      }
    }
  }
  return gatherValues(m_run.executor, std::move(edges));
}

// Meshes that were made apart may have one count of points. But only if the points correspond are
// the neighbours of one mesh neighbours in the others, however those are divided into cells.
void SpecimenInputs::warnOfOtherMeshes() {
  constexpr double tornApart = 2;
  const std::vector<Edge> edges = sampleEdges();
  const auto relativeLength = [&](const PointView& points) {
    Moments spread;
    double length = 0;
    for (const auto& [from, to] : edges) {
      if (const double own = (points[from] - points[to]).norm(); std::isfinite(own)) {
        length += own;
        spread += Moments::ofPair(points[from], points[to], 1);
      }
    }
    return length / std::sqrt(spread.weight * spread.source.scatter.trace());
  };
  const double ofFirst = relativeLength(m_specimens.points[0]);
  std::vector<std::size_t> others;
  for (std::size_t i = 1; i < m_members.size(); ++i) {
    if (relativeLength(m_specimens.points[i]) > tornApart * ofFirst) {
      others.push_back(i);
    }
  }
  if (!others.empty()) {
    m_run.warnings.push_back(
        "The points do not correspond: neighbours in the mesh of " + m_members[0].title +
        " lie far apart in " + m_members[others[0]].title +
        (others.size() > 1 ? " and " + std::to_string(others.size() - 1) + " more" : "") +
        ", so the mean and the modes mean nothing. Bend one mesh onto each of the others with "
        "RegisterPointClouds and Thin Plate, and align the results.");
  }
}

void SpecimenInputs::matchById() {
  for (std::size_t member = 0; member < m_members.size(); ++member) {
    const std::vector<std::string> ids = gatherIds(m_members[member]);
    const Cloud points = gatherPoints(m_members[member]);
    Cloud& ordered = m_storage[member];
    for (std::size_t i = 0; i < ids.size(); ++i) {
      if (ids[i].empty()) {
        continue;
      }
      const auto [entry, isNew] = m_landmarks.emplace(ids[i], m_ids.size());
      if (isNew) {
        m_ids.push_back(ids[i]);
      }
      ordered.resize(m_ids.size(), Vector3::Constant(notANumber));
      Vector3& place = ordered[entry->second];
      // Pieces of a mesh repeat the points on their seams.
      if (!place.hasNaN() && place != points[i]) {
        throw Error("The specimen in " + m_members[member].title + " has the id " +
                    describeId(ids[i]) +
                    " at two places. Give each point an id of its own, or choose another IdArray.");
      }
      place = points[i];
    }
    m_countInFirst = member == 0 ? m_ids.size() : m_countInFirst;
  }
  for (Cloud& ordered : m_storage) {
    ordered.resize(m_ids.size(), Vector3::Constant(notANumber));
    m_specimens.points.emplace_back(ordered);
  }
}

std::vector<std::int64_t> SpecimenInputs::landmarksOf(std::size_t block) const {
  const auto lookUp = [&](const std::string& key) {
    const auto found = m_landmarks.find(key);
    return found == m_landmarks.end() ? -1 : static_cast<std::int64_t>(found->second);
  };
  std::vector<std::int64_t> landmarks;
  auto next = static_cast<std::int64_t>(m_firstOnThisRank);
  for (const std::size_t own : m_members[0].blocks) {
    const Block& piece = m_blocks[own];
    vtkAbstractArray* ids = m_idArray.empty()
                                ? nullptr
                                : piece.data->GetPointData()->GetAbstractArray(m_idArray.c_str());
    landmarks.resize(piece.size());
    for (std::size_t i = 0; i < piece.size(); ++i) {
      landmarks[i] = ids ? lookUp(idAt(*ids, i))
                     : (m_ownership.of(own, i) & Ownership::Copy) != 0
                         ? lookUp(std::to_string(hashOf(piece.points[i])))
                         : next++;
    }
    if (own == block) {
      break;
    }
  }
  return landmarks;
}

} // namespace transformfit
