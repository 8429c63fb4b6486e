#include "core/diagnosis/Explanations.h"

#include "core/apply/Move.h"
#include "core/base/Distributions.h"
#include "core/robust/InlierNoise.h"

#include <algorithm>

namespace transformfit {

void Explanations::keepBest(const Model& model, const PairSet& pairs, const Moments& moments) {
  if (isEmpty()) {
    return;
  }
  const int dimension = model.dimension;
  const auto total = static_cast<double>(moments.count);
  const double variance = moments.target.scatter.trace() / moments.weight;
  const double range =
      std::sqrt(12 * variance / dimension); // the side of a cube with that variance
  // Errors that come from moments have lost half their digits, and the others must not win by that.
  const double rounding = std::max(roundingThreshold(moments), 1e-7 * std::sqrt(variance));
  const auto evidenceOf = [&](double rmse, double pairCount, int parameterCount) {
    return logEvidence(total * dimension, pairCount * dimension - parameterCount,
                       square(rmse) * pairCount, rounding, range);
  };

  // An explanation that was picked from many, as an order is, is penalised by their count.
  const double ofMirror =
      mirror ? evidenceOf(mirror->rmse, total, mirror->model->parameterCount) : -infinity;
  const double ofOrder = order ? evidenceOf(order->rmse, total, model.parameterCount) -
                                     std::log(static_cast<double>(order->ordersTried))
                               : -infinity;
  double ofOutliers = -infinity;
  if (outliers) {
    const auto count = static_cast<double>(outliers->count);
    ofOutliers = evidenceOf(outliers->rmseOfRest, total - count, outliers->parameterCount) -
                 logChoose(total, count);
    const Model& affine = findModel(dimension, Family::Affine);
    const Map map = solveClosedForm(affine, moments);
    const double error = moveAndMeasure(withoutOutputs(pairs), map).weightedSquares;
    if (affine.degreesOfFreedom(moments.count) > 0 && map.centred.allFinite() &&
        evidenceOf(std::sqrt(error / moments.weight), total, affine.parameterCount) > ofOutliers) {
      ofOutliers = -infinity;
    }
  }

  if (ofOutliers <= std::max(ofMirror, ofOrder)) {
    outliers.reset();
  }
  if (outliers || ofOrder <= ofMirror) {
    order.reset();
  }
  if (outliers || order) {
    mirror.reset();
  }
}

} // namespace transformfit
