#pragma once

#include "core/axes/Body.h"
#include "data/input/Ownership.h"

namespace transformfit {

/// A dataset as the core's `Body`: its surface, or else its lines, or else its points.
class BodyInput {
public:
  BodyInput(PipelineExecutor& executor, const Blocks& blocks, const std::string& weightArray);
  BodyInput(const BodyInput&) = delete;
  BodyInput& operator=(const BodyInput&) = delete;

  const Body& body() const { return m_body; }

private:
  Ownership m_ownership;
  Body m_body;
};

} // namespace transformfit
