#pragma once

#include "core/statistics/Inference.h"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

// The lines that the summaries of several results share.
namespace transformfit {

/// Components that are only the rounding of `magnitude` read as 0.
std::string formatVector(const Eigen::VectorXd& vector, double magnitude, int digits);

/// `estimates` add standard errors where they have them.
std::vector<std::string> describeMotion(const Description& description,
                                        const std::vector<Estimate>& estimates);

/// Adds a line if there is a threshold, as a robust fit has.
void describeOutliers(const std::optional<double>& threshold, std::int64_t count,
                      std::vector<std::string>& lines);

} // namespace transformfit
