#pragma once

#include "core/apply/Move.h"
#include "data/Arrays.h"
#include "data/Run.h"
#include "data/moving/BlockMotion.h"
#include "data/moving/OutputSettings.h"

namespace transformfit {

/// A run's first output, as a copy of its first input that shares all but the points.
class MovedData {
public:
  /// The points are allocated but not yet set. Both arguments must outlive it.
  MovedData(Run& run, const OutputSettings& settings);

  /// For a caller that has the input's blocks already.
  MovedData(Run& run, const OutputSettings& settings, Blocks blocks);

  const Blocks& blocks() const { return m_blocks; }
  vtkDataSet& output(std::size_t block) { return *m_outputs[block]; }

  /// For each block, where its moved points go, with no point arrays yet.
  std::vector<PointOutputs> pointOutputs() const;

  /// The same, with `Residual`, `ResidualDistance` and `UsedInFit`.
  std::vector<PointOutputs> addResidualArrays(bool withLeaveOneOut);

  /// The same, filled as for points that take no part.
  std::vector<PointOutputs> addUnusedResidualArrays(bool withLeaveOneOut);

  /// The values of a new point array on one block.
  double* addPointArray(std::size_t block, const char* name, int components = 1);

  /// Moves the points, for callers that have no pass of their own to do it in.
  HorizonCount movePoints(const Motion& motion);

  /// The last step: moves the arrays, the cells and the images.
  void finish(const Motion& motion);

  /// The same two steps for blocks or groups of points with motions of their own. The count has
  /// each motion's lesser side as the one behind its horizon.
  HorizonCount movePoints(const BlockMotions& motions);
  void finish(const BlockMotions& motions);

  /// Some of the blocks, for all steps but the last. It writes to the same outputs.
  MovedData only(const std::vector<std::size_t>& blocks) const { return {*this, blocks}; }

  /// The type of the output for this input: the same, unless its points cannot move freely.
  static int outputTypeFor(vtkDataObject& input, const OutputSettings& settings);

private:
  MovedData(const MovedData& all, const std::vector<std::size_t>& blocks);
  void prepare(vtkDataSet& input, vtkDataSet& output);
  std::uint8_t* addFlags(std::size_t block, const char* name);

  Run& m_run;
  const OutputSettings& m_settings;
  Blocks m_blocks;
  std::vector<vtkDataSet*> m_outputs;
  std::vector<PointSink> m_sinks;
};

} // namespace transformfit
