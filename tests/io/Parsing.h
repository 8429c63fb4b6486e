#pragma once

#include "io/formats/LandmarkFile.h"
#include "io/formats/Matrices.h"

#include <gmock/gmock.h>

namespace transformfit::test {

using Points = std::vector<Vector3>;
using Texts = std::vector<std::string>;
using testing::AllOf;
using testing::ElementsAre;
using testing::HasSubstr;

/// Stands for NaN, which never compares equal.
inline const Vector3 missing = Vector3::Constant(-999);

inline Landmarks read(const std::string& bytes, const char* name = "a.csv",
                      const LandmarkOptions& options = {}) {
  Landmarks landmarks = parseLandmarks(bytes, name, options);
  for (Vector3& point : landmarks.points) {
    point = point.array().isNaN().all() ? missing : point;
  }
  return landmarks;
}

template <typename Action>
std::string errorOf(const Action& action) {
  try {
    action();
  } catch (const Error& error) {
    return error.what();
  }
  return "no error";
}

inline std::string refusal(const std::string& bytes, const char* name = "a.csv",
                           const LandmarkOptions& options = {}) {
  return errorOf([&] { read(bytes, name, options); });
}

inline LandmarkOptions targetSide() {
  LandmarkOptions options;
  options.pointSet = PointSet::Target;
  return options;
}

} // namespace transformfit::test
