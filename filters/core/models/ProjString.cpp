#include "core/models/ProjString.h"

#include "core/base/Text.h"
#include "core/models/Angles.h"

namespace transformfit {

std::optional<std::string> projStringOf(const Description& description) {
  const Model& model = *description.model;
  const std::optional<Rotation>& rotation = description.rotation;
  if (!rotation || model.family == Family::ScaledAxes || rotation->factors.mirrorAxis != noMirror) {
    return std::nullopt;
  }
  constexpr double secondsPerDegree = 3600;
  std::string text = "+proj=helmert";
  const auto add = [&](const std::string& name, double value) {
    text += " +" + name + "=" + formatExactly(value);
  };
  for (int axis = 0; axis < model.dimension; ++axis) {
    add({"xyz"[axis]}, description.coefficients[axis]);
  }
  if (model.dimension == 2) { // Here PROJ takes a factor, and a clockwise angle.
    add("s", rotation->scale);
    add("theta", rotation->degrees * secondsPerDegree);
    return text;
  }
  const Vector3 radians = anglesOf(rotation->factors.rotation, {0, 1, 2});
  for (int axis = 0; axis < 3; ++axis) {
    add({'r', "xyz"[axis]}, radians[axis] * degreesPerRadian * secondsPerDegree);
  }
  add("s", (rotation->scale - 1) * 1e6);
  return text + " +convention=position_vector +exact";
}

} // namespace transformfit
