#pragma once

#include "data/Blocks.h"

#include <set>

class vtkAbstractArray;

namespace transformfit {

/// What users call the source's points: by id, else by label, else by number. Numbers count from 0
/// through the blocks and the ranks.
class PairNames {
public:
  /// `idArray` is empty for pairs by order.
  PairNames(Executor& executor, const Blocks& source, std::string idArray);

  std::string nameOf(std::size_t block, std::size_t point) const;

  /// For each block, the points that have one of these names, as an id or as a label. Adds the
  /// names that it finds to `found`.
  std::vector<std::vector<std::size_t>> find(const std::set<std::string>& names,
                                             std::set<std::string>& found) const;

private:
  /// The id array first.
  std::vector<vtkAbstractArray*> arraysOf(std::size_t block) const;

  const Blocks& m_source;
  std::string m_idArray;
  std::vector<std::int64_t> m_firstNumbers;
};

} // namespace transformfit
