#pragma once

#include <stdexcept>
#include <string>
#include <vector>

namespace transformfit {

/// Input that cannot be used. The message names the cause and what to change.
class Error : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

/// The run must end: it was aborted, or another rank failed. Never an `Error`, so that code which
/// tries one model after another cannot swallow it.
class Interruption : public std::runtime_error {
public:
  using std::runtime_error::runtime_error;
};

using Warnings = std::vector<std::string>;

inline void append(Warnings& warnings, const Warnings& more) {
  warnings.insert(warnings.end(), more.begin(), more.end());
}

} // namespace transformfit
