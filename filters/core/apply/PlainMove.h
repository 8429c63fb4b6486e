#pragma once

#include "core/sums/PlainTile.h"

namespace transformfit {

// For 3D affine maps, in one loop from memory to memory. The results are those of the loops by
// columns, to the bit. Both return false for what they do not take, which is then still to be done.
// Set `streams` only for outputs that each `suitsStreaming`, and call `endStreaming` afterwards.

bool movePlainly(const Map& map, const PointView& points, const Span& span, const PointSink& sink,
                 bool streams = false, InstructionSet set = widestInstructionSet());

/// Writes the moved points, as doubles, and all residual outputs of a plain tile.
bool moveAndMeasurePlainly(const Map& map, const PairSet& pairs, const Span& span,
                           TileSquares& squares, bool streams = false,
                           InstructionSet set = widestInstructionSet());

} // namespace transformfit
