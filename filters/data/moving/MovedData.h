#pragma once

#include "core/apply/Move.h"
#include "data/Arrays.h"
#include "data/Run.h"
#include "data/moving/BlockMotions.h"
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

  /// The values of a new point array on one block.
  double* addPointArray(std::size_t block, const char* name, int components = 1);

  /// Moves the points, for callers that have no pass of their own to do it in.
  HorizonCount movePoints(const Motion& motion);

  /// The last step: moves the arrays, the cells and the images.
  void finish(const Motion& motion);

  /// `movePoints` and `finish` for composite data whose blocks have affine motions of their own.
  void moveEach(const BlockMotions& motionOf);

  /// The type of the output for this input: the same, unless its points cannot move freely.
  static int outputTypeFor(vtkDataObject& input, const OutputSettings& settings);

private:
  void finishEach(const BlockMotions& motionOf);
  void prepare(vtkDataSet& input, vtkDataSet& output);
  std::uint8_t* addFlags(std::size_t block, const char* name);

  Run& m_run;
  const OutputSettings& m_settings;
  Blocks m_blocks;
  std::vector<vtkDataSet*> m_outputs;
  std::vector<PointSink> m_sinks;
};

} // namespace transformfit
