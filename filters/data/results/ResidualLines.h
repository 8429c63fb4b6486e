#pragma once

#include "data/Run.h"
#include "data/input/PairNames.h"

class vtkPolyData;

namespace transformfit {

/// The residuals on a run's first input, one for each point that has a partner, or else one for
/// each pair that was picked.
class ResidualLines {
public:
  /// Throws `Error` if the input has none.
  explicit ResidualLines(Run& run);

  /// Over all ranks.
  std::int64_t count() const { return m_count; }

  /// A round factor, at least 1, that makes the longest about a tenth of the data's size.
  double visibleMagnification() const;

  void draw(double magnification, vtkPolyData& output) const;

  /// A point at the tip of each of the longest lines, with its length and its name as text for a
  /// view.
  void label(double magnification, vtkPolyData& output) const;

private:
  struct Line {
    std::size_t block;
    std::size_t point;
    Vector3 start;
    Vector3 residual;
  };

  void addFromPoints(Run& run);

  /// Of all ranks, longest first.
  std::vector<double> longestLengths(std::size_t count) const;
  std::string nameOf(const Line& line) const;

  Executor& m_executor;
  Blocks m_blocks;
  PairNames m_names;
  std::vector<Line> m_lines;
  std::int64_t m_count = 0;
  bool m_areOfPicks = false;
};

} // namespace transformfit
