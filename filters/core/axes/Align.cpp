#include "core/axes/Align.h"

#include "core/axes/LargestPlane.h"
#include "core/axes/PrincipalAxes.h"
#include "core/base/Text.h"
#include "core/statistics/Wording.h"
#include "core/surface/Strays.h"

#include <algorithm>

namespace transformfit {
namespace {

/// A cloud without its strays. Cells count by their size, so a mesh has none.
class WithoutStrays {
public:
  explicit WithoutStrays(const WeightedGeometry& given) : m_given(given) {
    if (given.cellDimension > 0) {
      return;
    }
    constexpr std::size_t sampleSize = 500;
    m_strays = Strays(*given.executor, given.cloud.segments, 3, sampleGeometry(given, sampleSize));
    m_cloud = given;
    for (std::size_t segment = 0; segment < m_strays.flags.size(); ++segment) {
      std::vector<std::uint8_t>& flags = m_strays.flags[segment];
      if (const std::uint8_t* ignored = given.cloud.segments[segment].ignored) {
        std::transform(flags.begin(), flags.end(), ignored, flags.begin(), std::bit_or());
      }
      m_cloud->cloud.segments[segment].ignored = flags.data();
    }
  }
  WithoutStrays(const WithoutStrays&) = delete;
  WithoutStrays& operator=(const WithoutStrays&) = delete;

  const WeightedGeometry& geometry() const { return m_cloud ? *m_cloud : m_given; }
  std::int64_t strayCount() const { return m_strays.count(); }

private:
  const WeightedGeometry& m_given;
  Strays m_strays;
  std::optional<WeightedGeometry> m_cloud;
};

AxesAlignment alignmentOf(const WithoutStrays& input, const Frame& frame,
                          const Vector3& destination) {
  Map map{3, frame.origin, destination};
  map.centred.topLeftCorner<3, 3>() = frame.rotation;
  AxesAlignment alignment;
  alignment.description = describe(findModel(3, Family::Rigid, Axis::Any), map, frame.origin);
  alignment.measureName = input.geometry().measureName();
  alignment.strayCount = input.strayCount();
  return alignment;
}

} // namespace

AxesAlignment alignPrincipalAxes(const WeightedGeometry& geometry,
                                 const WeightedGeometry* firstStep) {
  const WithoutStrays input(geometry);
  const PrincipalAxes axes =
      firstStep ? findPrincipalAxes(input.geometry(), &WithoutStrays(*firstStep).geometry())
                : findPrincipalAxes(input.geometry());
  AxesAlignment alignment = alignmentOf(input, axes.frame, Vector3::Zero());
  alignment.widths = axes.widths;
  alignment.warnings = axes.warnings;
  return alignment;
}

AxesAlignment alignLargestPlane(const WeightedGeometry& geometry) {
  const WithoutStrays input(geometry);
  const LargestPlane plane = findLargestPlane(input.geometry());
  AxesAlignment alignment =
      alignmentOf(input, {plane.centre, leastTurn(plane.normal, Vector3::UnitZ())},
                  {plane.centre.x(), plane.centre.y(), 0});
  alignment.plane = {plane.normal, plane.share, plane.rmse, plane.shareAbove};
  alignment.warnings = plane.warnings;
  return alignment;
}

std::string summarise(const AxesAlignment& alignment) {
  std::vector<std::string> lines;
  if (const auto& widths = alignment.widths) {
    lines.push_back(std::string("Principal axes of the ") + alignment.measureName +
                    ", with standard deviations " + formatVector(*widths, widths->norm(), 4));
  }
  if (const auto& plane = alignment.plane) {
    lines.push_back("Plane with " + formatPercent(plane->share) + " of the " +
                    alignment.measureName + ", RMSE " + formatNumber(plane->rmse, 4));
    if (!std::isnan(plane->shareAbove)) {
      lines.push_back(formatPercent(plane->shareAbove) + " of the rest is above it");
    }
  }
  if (alignment.strayCount > 0) {
    lines.push_back(counted(alignment.strayCount, "stray point") +
                    " left out: far from all others, or repeated at the origin");
  }
  append(lines, describeMotion(alignment.description, {}));
  return joined(lines, "\n");
}

} // namespace transformfit
