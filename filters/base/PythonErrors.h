#pragma once

#include <string>

namespace transformfit {

/// If a Python script has called into this thread, that call ends in a RuntimeError.
void raiseInCallingScript(const std::string& message);

} // namespace transformfit
