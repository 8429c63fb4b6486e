#include "base/Registering.h"

#include "data/input/CloudInputs.h"
#include "data/input/Pairing.h"
#include "data/moving/PartnerIds.h"
#include "data/results/Results.h"

namespace transformfit {

Registration registerInputs(Run& run, MovedData& moved, const RegistrationOptions& options,
                            int dimension, bool computesResiduals) {
  const Blocks& source = moved.blocks();
  const Blocks target(run.inputs[1], "Target");
  source.requirePoints(run.executor);
  target.requirePoints(run.executor);
  dimension = resolveDimension(run.executor, dimension, source, target);
  const Ownership sourceOwnership(run.executor, source);
  const Ownership targetOwnership(run.executor, target);
  Registration result =
      registerClouds({cloudOf(source, sourceOwnership),
                      computesResiduals && !run.isRehearsal ? moved.addResidualArrays(false)
                                                            : moved.pointOutputs(),
                      cloudOf(target, targetOwnership),
                      surfaceOf(run.executor, target, source, dimension), dimension, &run.executor},
                     options);
  addPartnerIds(run.executor, result, target, moved);
  addRegistrationFields(*run.fields, result);
  append(run.warnings, result.warnings);
  return result;
}

} // namespace transformfit
