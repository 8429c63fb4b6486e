#include "core/warps/FarthestPoints.h"

#include <algorithm>

namespace transformfit {

FarthestPoints::FarthestPoints(const std::vector<Vector3>& candidates, std::size_t most,
                               std::size_t forcedCount)
    : points(most, 3), nearest(candidates.size()) {
  constexpr double repeated = 1e-10;
  std::vector<double> squares(candidates.size(), infinity);
  Eigen::Index count = 0;
  for (std::size_t turn = 0; count < points.rows(); ++turn) {
    const std::size_t next =
        turn < forcedCount ? turn
                           : std::max_element(squares.begin(), squares.end()) - squares.begin();
    if (squares[next] <= repeated) {
      if (turn >= forcedCount) {
        break;
      }
      continue;
    }
    const Vector3 centre = points.row(count) = candidates[next];
    for (std::size_t i = 0; i < candidates.size(); ++i) {
      if (const double own = (candidates[i] - centre).squaredNorm(); own < squares[i]) {
        squares[i] = own;
        nearest[i] = count;
      }
    }
    ++count;
  }
  points.conservativeResize(count, 3);
}

} // namespace transformfit
