#pragma once

#include "core/apply/Move.h"
#include "core/base/HugePages.h"
#include "core/models/Model.h"
#include "core/sums/Moments.h"

namespace transformfit {

/// The residuals under a fit to a sample, summed in the same pass as the moments. The final map
/// lies so near that fit that its own residuals follow from them, and the target need not be read
/// again.
class Preview {
public:
  /// Nothing unless it saves time: for many pairs whose residuals are not written anywhere, and a
  /// model with a closed form.
  static std::optional<Preview> of(const Model& model, const PairSet& pairs);

  /// The very same as `momentsOf` gives.
  const Moments& moments() const { return m_moments; }

  /// Does what `moveAndMeasure` does, but for the peaks of tiles that cannot hold one of the
  /// `count` worst pairs, which are left out. Nothing, and no work done, if digits would be lost.
  std::optional<ResidualSums> moveAndMeasure(const PairSet& pairs, const Map& map,
                                             std::size_t count, std::vector<TilePeak>& peaks) const;

private:
  struct TileSummary {
    TilePeak peak;
    double squaredRadius =
        0; ///< the largest squared distance of a point from the rough map's origin
  };

  std::vector<Span> tilesToRevisit(const Map& map, std::size_t count) const;

  Map m_rough;
  Moments m_moments;
  ResidualSums m_sums;
  LargeVector<TileSummary> m_tiles;
};

} // namespace transformfit
