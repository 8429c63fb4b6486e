#include "core/models/Assumptions.h"

#include "core/base/Error.h"
#include "core/base/Text.h"

namespace transformfit {

void checkAssumptions(const Assumptions& assumptions, bool choosesModel) {
  if (!(assumptions.noiseLevel >= 0 && assumptions.noiseLevel < 1e100) ||
      (assumptions.noiseLevel > 0 && assumptions.noiseLevel < 1e-100)) {
    throw Error("NoiseLevel is " + formatNumber(assumptions.noiseLevel) +
                ". Set it to the standard deviation of one coordinate, or to 0 to have it "
                "estimated.");
  }
  if (!(assumptions.noiseRatio >= 0 && assumptions.noiseRatio <= 1e12)) {
    throw Error("NoiseRatio is " + formatNumber(assumptions.noiseRatio) +
                ". Set it to the Input's deviation over the Target's, such as 1.");
  }
  if (choosesModel && !assumptions.priors.empty()) {
    throw Error("Priors name the parameters of one model, so Automatic cannot take them. Name the "
                "Transformation, or clear Priors.");
  }
}

} // namespace transformfit
