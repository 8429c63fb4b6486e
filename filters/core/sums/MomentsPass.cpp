#include "core/sums/PlainTile.h"

namespace transformfit {

Moments momentsOf(const PairSet& pairs) {
  const auto addTile = [&](Moments& total, const Span& span) {
    if (!addPlainMoments(pairs, span, total)) {
      Tile tile;
      tile.load(pairs, span);
      tile.keepUsable(pairs.dimension);
      addMoments(pairs, tile, total);
    }
  };
  Executor& executor = *pairs.executor;
  Moments moments =
      sumOverRanks(executor, sumOverSpans<Moments>(executor, pairs.segments, addTile));
  moments.recentre();
  return moments;
}

} // namespace transformfit
