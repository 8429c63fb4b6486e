#pragma once

#include "data/Blocks.h"
#include "data/Run.h"

namespace transformfit {

/// One scan or specimen of composite data: a block, or the partitions of one dataset.
struct Member {
  std::string name;                ///< its block's, or else its number
  std::string title;               ///< `block 2 ("wing")`, for messages
  int number = 0;                  ///< among the datasets, empty ones included
  std::vector<std::size_t> blocks; ///< on this rank
  bool isNamed = false;
};

/// The datasets of an input that have points. They are the same on all ranks.
class Members : public std::vector<Member> {
public:
  Members(Executor& executor, const Blocks& blocks);

  /// Also warns of the empty ones, and throws `Error` unless two are left. `noun` is what each is.
  Members(Run& run, const Blocks& blocks, const std::string& noun);

  std::size_t memberOf(const Block& block) const { return m_members.at(block.datasetIndex); }
  std::vector<std::string> titles() const;

  /// As the rows of a table of fits have them: a repeated one is numbered.
  std::vector<std::string> uniqueNames() const;

  void warnOfEmpty(Warnings& warnings) const;

  /// For each, its place among the others, or -1: by position if both have as many and no name
  /// stands in two places, and else by name. None if the two do not correspond at all.
  std::optional<std::vector<int>> counterpartsIn(const Members& others) const;

private:
  std::string describeEmpty() const;

  std::map<int, std::size_t> m_members; ///< by `datasetIndex`
  std::vector<std::string> m_emptyTitles;
};

/// Several inputs as one multiblock, which shares their data. Names beyond theirs are ignored.
vtkSmartPointer<vtkDataObject> grouped(const std::vector<vtkDataObject*>& inputs,
                                       const std::vector<std::string>& names);

} // namespace transformfit
