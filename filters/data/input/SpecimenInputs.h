#pragma once

#include "core/shapes/Procrustes.h"
#include "data/input/Members.h"
#include "data/input/Ownership.h"

#include <array>
#include <unordered_map>

namespace transformfit {

/// The members of an input as specimens with the same landmarks in the same order.
class SpecimenInputs {
public:
  /// The points correspond by the array `idArray`, or by their order if that is empty. Throws
  /// `Error`, naming the block, if they cannot.
  SpecimenInputs(Run& run, const Blocks& blocks, const Members& members, std::string idArray,
                 int dimension);
  SpecimenInputs(const SpecimenInputs&) = delete;
  SpecimenInputs& operator=(const SpecimenInputs&) = delete;

  const Specimens& specimens() const { return m_specimens; }

  /// For each point of a block of the first specimen, its landmark, or -1 if it is none.
  std::vector<std::int64_t> landmarksOf(std::size_t block) const;

  /// The number of landmarks that the first specimen has points for. Those of others follow.
  std::size_t countInFirst() const { return m_countInFirst; }
  const std::string& idOf(std::size_t landmark) const { return m_ids[landmark]; }

private:
  Cloud gatherPoints(const Member& member) const;
  std::vector<std::string> gatherIds(const Member& member) const;
  void matchByOrder();
  void matchById();
  void warnOfLabelsInAnotherOrder();
  using Edge = std::array<std::int64_t, 2>;
  std::vector<Edge> sampleEdges() const;
  void warnOfOtherMeshes();

  Run& m_run;
  const Blocks& m_blocks;
  const Members& m_members;
  std::string m_idArray;
  Ownership m_ownership;
  Specimens m_specimens;
  std::vector<Cloud> m_storage; ///< of those that cannot be read in place
  std::size_t m_countInFirst = 0;
  std::size_t m_firstOnThisRank =
      0;                          ///< the number of the first specimen's landmarks on lower ranks
  std::vector<std::string> m_ids; ///< or labels, of each landmark, if they have any
  std::unordered_map<std::string, std::size_t> m_landmarks; ///< by id, or by place
};

} // namespace transformfit
