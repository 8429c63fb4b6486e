#pragma once

#include "core/Compare.h"
#include "core/Fit.h"
#include "core/FitWarp.h"
#include "core/Register.h"
#include "core/apply/Move.h"

// Results in words, for an annotation in the view.
namespace transformfit {

struct AxesAlignment;

std::string summarise(const FitResult& result, const FitOptions& options);
std::string summarise(const WarpResult& result, const WarpOptions& options);
std::string summarise(const Comparison& comparison, Criterion criterion);
std::string summarise(const Registration& registration);
std::string summarise(const AxesAlignment& alignment);

} // namespace transformfit
