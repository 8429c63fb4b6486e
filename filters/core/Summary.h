#pragma once

// `summarise` puts a result in words. Each of these has it for its own.
#include "core/Compare.h"
#include "core/Fit.h"
#include "core/FitWarp.h"
#include "core/Register.h"
