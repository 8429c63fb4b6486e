#include "core/Align.h"

#include "core/axes/LargestPlane.h"
#include "core/axes/PrincipalAxes.h"

namespace transformfit {
namespace {

AxesAlignment alignmentOf(const Body& body, const Frame& frame, const Vector3& destination) {
  Map map{3, frame.origin, destination};
  map.centred.topLeftCorner<3, 3>() = frame.rotation;
  return {describe(findModel(3, Family::Rigid, Axis::Any), map, frame.origin),
          body.measureName(),
          {},
          {},
          {}};
}

} // namespace

AxesAlignment alignPrincipalAxes(const Body& body, const Body* firstStep) {
  const PrincipalAxes axes = findPrincipalAxes(body, firstStep);
  AxesAlignment alignment = alignmentOf(body, axes.frame, Vector3::Zero());
  alignment.widths = axes.widths;
  alignment.warnings = axes.warnings;
  return alignment;
}

AxesAlignment alignLargestPlane(const Body& body) {
  const LargestPlane plane = findLargestPlane(body);
  AxesAlignment alignment =
      alignmentOf(body, {plane.centre, leastTurn(plane.normal, Vector3::UnitZ())},
                  {plane.centre.x(), plane.centre.y(), 0});
  alignment.plane = {plane.normal, plane.share, plane.rmse, plane.shareAbove};
  alignment.warnings = plane.warnings;
  return alignment;
}

} // namespace transformfit
