#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace transformfit {

/// Up to `Projective`, each contains those before it. `ScaledAxes`, a rotation after a scale along
/// each axis, lies between `Euclidean` and `Affine`.
enum class Family { Translation, Rigid, Euclidean, Affine, Projective, ScaledAxes };

/// X, Y and Z have the value of their coordinate's index.
enum class Axis { X = 0, Y = 1, Z = 2, Any = 3 };

/// A named entry of the 4x4 matrix. A 2D model uses rows and columns 0, 1 and 3.
struct Coefficient {
  std::string name;
  int row = 0;
  int column = 0;
};

struct Model {
  std::string name;
  int dimension = 3;
  Family family = Family::Translation;
  Axis axis = Axis::Any;
  int parameterCount = 0;
  int minimumPairs = 0;
  std::vector<Coefficient> coefficients;

  bool hasRotation() const {
    return family == Family::Rigid || family == Family::Euclidean || family == Family::ScaledAxes;
  }

  /// Whether it turns about one fixed axis, as a 2D rotation does about z.
  bool hasFixedAxis() const { return hasRotation() && (dimension == 2 || axis != Axis::Any); }
  int fixedAxis() const { return dimension == 2 ? 2 : static_cast<int>(axis); }

  /// Whether every map of `other` is also a map of this, richer model.
  bool contains(const Model& other) const;

  /// N - k.
  double degreesOfFreedom(std::int64_t pairCount) const {
    return static_cast<double>(pairCount * dimension - parameterCount);
  }
};

/// The sixteen models that are compared by default, each dimension's in order of their size.
const std::vector<Model>& allModels();

/// `axis` counts for 3D models with a rotation only.
const Model& findModel(int dimension, Family family, Axis axis = Axis::Any);

/// Null if there is none.
const Model* findModelByName(const std::string& name);

} // namespace transformfit
