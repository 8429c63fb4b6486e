#pragma once

#include "data/Blocks.h"

#include <vtkAbstractArray.h>

namespace transformfit {

/// " on rank 2" for a message, or nothing in a serial run.
std::string onRank(const Executor& executor);

/// The block's `Label` array, or null unless it has one value for each point.
vtkAbstractArray* labelsOf(const Block& block);

/// The point array with one value for each point that `property` names, or with three if that is
/// allowed. Throws `Error` otherwise.
vtkAbstractArray& requirePointArray(const Blocks& blocks, std::size_t block,
                                    const std::string& name, const std::string& property,
                                    bool allowsThree = false);

struct Weights {
  std::vector<TupleReader> readers; ///< for each block, of its weights over the largest of all
  bool areByAxis = false;           ///< three for each point
};

/// Throws `Error`, naming the point, if one is negative or not finite.
Weights readWeights(Executor& executor, const Blocks& blocks, const std::string& name);

} // namespace transformfit
