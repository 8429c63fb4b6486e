#pragma once

#include "core/choice/Comparison.h"

// The steps of model choice as 1.0 and 1.1 declared them.
namespace transformfit {

std::vector<ComparisonRow> rankModels(const PairSet& pairs, const Moments& moments,
                                      Criterion criterion, bool crossValidate);
std::vector<ComparisonRow> rankModels(const PairSet& pairs, const Candidates& candidates,
                                      Criterion criterion, bool crossValidate);
void doubtChoice(const Model& chosen, const Statistics& statistics, const PairSet& pairs,
                 const Moments& moments, Warnings& warnings);

} // namespace transformfit
