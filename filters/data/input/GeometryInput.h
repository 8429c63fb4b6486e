#pragma once

#include "core/axes/WeightedGeometry.h"
#include "data/input/Ownership.h"

namespace transformfit {

/// A dataset as the core's `WeightedGeometry`: its surface, or else its lines, or else its points.
class GeometryInput {
public:
  GeometryInput(PipelineExecutor& executor, const Blocks& blocks, const std::string& weightArray);
  GeometryInput(const GeometryInput&) = delete;
  GeometryInput& operator=(const GeometryInput&) = delete;

  const WeightedGeometry& geometry() const { return m_geometry; }

private:
  Ownership m_ownership;
  WeightedGeometry m_geometry;
};

} // namespace transformfit
