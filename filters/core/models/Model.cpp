#include "core/models/Model.h"

#include "core/base/Error.h"

#include <algorithm>
#include <utility>

namespace transformfit {
namespace {

using Positions = std::vector<std::pair<int, int>>;

Model define(const char* name, int dimension, Family family, Axis axis, int parameterCount,
             int minimumPairs, const Positions& positionsOfB) {
  Model model{name, dimension, family, axis, parameterCount, minimumPairs, {}};
  for (int row = 0; row < dimension; ++row) {
    model.coefficients.push_back({"a" + std::to_string(row + 1), row, 3});
  }
  int number = 0;
  for (const auto& [row, column] : positionsOfB) {
    model.coefficients.push_back({"b" + std::to_string(++number), row, column});
  }
  return model;
}

std::vector<Model> defineModels() {
  // The b1 and b2 of a rotation are its scale times the cosine and the sine.
  const Positions clockwise{{0, 0}, {0, 1}};
  const Positions aboutX{{1, 1}, {2, 1}};
  const Positions aboutY{{0, 0}, {0, 2}};
  const Positions aboutZ{{0, 0}, {1, 0}};
  const Positions block2{{0, 0}, {0, 1}, {1, 0}, {1, 1}};
  const Positions block3{{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {2, 0}, {2, 1}, {2, 2}};
  Positions perspective2 = block2;
  perspective2.insert(perspective2.end(), {{3, 0}, {3, 1}});
  Positions perspective3 = block3;
  perspective3.insert(perspective3.end(), {{3, 0}, {3, 1}, {3, 2}});

  // name, dimension, family, axis, parameters, fewest pairs, positions of b1, b2, ...
  return {
      define("2D Translation", 2, Family::Translation, Axis::Any, 2, 1, {}),
      define("2D Rigid", 2, Family::Rigid, Axis::Any, 3, 2, clockwise),
      define("2D Euclidean", 2, Family::Euclidean, Axis::Any, 4, 2, clockwise),
      define("2D Affine", 2, Family::Affine, Axis::Any, 6, 3, block2),
      define("2D Projective", 2, Family::Projective, Axis::Any, 8, 4, perspective2),
      define("3D Translation", 3, Family::Translation, Axis::Any, 3, 1, {}),
      define("3D Rigid X", 3, Family::Rigid, Axis::X, 4, 2, aboutX),
      define("3D Rigid Y", 3, Family::Rigid, Axis::Y, 4, 2, aboutY),
      define("3D Rigid Z", 3, Family::Rigid, Axis::Z, 4, 2, aboutZ),
      define("3D Euclidean X", 3, Family::Euclidean, Axis::X, 5, 2, aboutX),
      define("3D Euclidean Y", 3, Family::Euclidean, Axis::Y, 5, 2, aboutY),
      define("3D Euclidean Z", 3, Family::Euclidean, Axis::Z, 5, 2, aboutZ),
      define("3D Rigid", 3, Family::Rigid, Axis::Any, 6, 3, block3),
      define("3D Euclidean", 3, Family::Euclidean, Axis::Any, 7, 3, block3),
      define("3D Affine", 3, Family::Affine, Axis::Any, 12, 4, block3),
      define("3D Projective", 3, Family::Projective, Axis::Any, 15, 5, perspective3),
      define("2D Scaled Axes", 2, Family::ScaledAxes, Axis::Any, 5, 3, block2),
      define("3D Scaled Axes X", 3, Family::ScaledAxes, Axis::X, 7, 3, block3),
      define("3D Scaled Axes Y", 3, Family::ScaledAxes, Axis::Y, 7, 3, block3),
      define("3D Scaled Axes Z", 3, Family::ScaledAxes, Axis::Z, 7, 3, block3),
      define("3D Scaled Axes", 3, Family::ScaledAxes, Axis::Any, 9, 3, block3),
  };
}

/// Those of `allModels` by their address there, then the others.
template <typename Matches>
const Model* findFirst(const Matches& matches) {
  static const std::vector<Model> defined = defineModels();
  for (const std::vector<Model>* models : {&allModels(), &defined}) {
    if (const auto found = std::find_if(models->begin(), models->end(), matches);
        found != models->end()) {
      return &*found;
    }
  }
  return nullptr;
}

double richnessOf(Family family) {
  return family == Family::ScaledAxes ? static_cast<int>(Family::Euclidean) + 0.5
                                      : static_cast<int>(family);
}

} // namespace

bool Model::contains(const Model& other) const {
  const bool axisAllows = axis == Axis::Any || axis == other.axis || !other.hasRotation();
  return dimension == other.dimension && parameterCount > other.parameterCount &&
         richnessOf(family) >= richnessOf(other.family) && axisAllows;
}

const std::vector<Model>& allModels() {
  static const std::vector<Model> models = [] {
    std::vector<Model> defined = defineModels();
    while (defined.back().family == Family::ScaledAxes) {
      defined.pop_back();
    }
    return defined;
  }();
  return models;
}

const Model& findModel(int dimension, Family family, Axis axis) {
  const Model* found = findFirst([&](const Model& model) {
    const bool axisCounts = dimension == 3 && model.hasRotation();
    return model.dimension == dimension && model.family == family &&
           (!axisCounts || model.axis == axis);
  });
  if (!found) {
    throw Error("There is no such model. The dimension must be 2 or 3.");
  }
  return *found;
}

const Model* findModelByName(const std::string& name) {
  return findFirst([&](const Model& model) { return model.name == name; });
}

} // namespace transformfit
