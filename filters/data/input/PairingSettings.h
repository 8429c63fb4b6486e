#pragma once

#include <string>

namespace transformfit {

/// Array names; an empty one means none.
struct PairingSettings {
  std::string sourceIds;
  std::string targetIds;
  std::string weights;
};

} // namespace transformfit
