#include "core/registration/prepare/Problem.h"

namespace transformfit {

std::vector<double> Problem::weightsNear(const Cloud& points) const {
  std::vector<double> weights;
  if (arrays && !arrays->weights.empty()) {
    const PointTree tree(sample);
    for (const Vector3& point : points) {
      weights.push_back(arrays->weights[tree.nearest(point)]);
    }
  }
  return weights;
}

} // namespace transformfit
