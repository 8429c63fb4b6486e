#include "io/formats/ItkTypes.h"

#include "core/base/Text.h"
#include "core/models/Map.h"
#include "io/text/Lines.h"

#include <Eigen/Geometry>

#include <array>

namespace transformfit {
namespace {

/// A type is the order of its parameters, with a letter for each group:
///   M matrix by rows    T shift    C centre    A angle in 2D    E Euler angles    V versor
///   Q quaternion    U one scale    S scale for each axis    L the logarithms of those
///   D scales that ITK adds to the diagonal    K skews that it adds beside it    H three skews
struct Type {
  std::string_view name;
  int dimension; ///< 0 for either
  std::string_view groups;
};

constexpr std::array<Type, 24> types{{{"AffineTransform", 0, "MT"},
                                      {"CenteredAffineTransform", 0, "MCT"},
                                      {"CenteredEuler3DTransform", 3, "ECT"},
                                      {"CenteredRigid2DTransform", 2, "ACT"},
                                      {"CenteredSimilarity2DTransform", 2, "UACT"},
                                      {"ComposeScaleSkewVersor3DTransform", 3, "VTSH"},
                                      {"Euler2DTransform", 2, "AT"},
                                      {"Euler3DTransform", 3, "ET"},
                                      {"FixedCenterOfRotationAffineTransform", 0, "MT"},
                                      {"IdentityTransform", 0, ""},
                                      {"MatrixOffsetTransformBase", 0, "MT"},
                                      {"QuaternionRigidTransform", 3, "QT"},
                                      {"Rigid2DTransform", 2, "AT"},
                                      {"Rigid3DTransform", 3, "MT"},
                                      {"ScalableAffineTransform", 0, "MT"},
                                      {"ScaleLogarithmicTransform", 0, "L"},
                                      {"ScaleSkewVersor3DTransform", 3, "VTDK"},
                                      {"ScaleTransform", 0, "S"},
                                      {"ScaleVersor3DTransform", 3, "VTD"},
                                      {"Similarity2DTransform", 2, "UAT"},
                                      {"Similarity3DTransform", 3, "VTU"},
                                      {"TranslationTransform", 0, "T"},
                                      {"VersorRigid3DTransform", 3, "VT"},
                                      {"VersorTransform", 3, "V"}}};

Error errorIn(const ItkEntry& entry, const std::string& cause, std::size_t line = 0) {
  return entry.line > 0 ? errorAt(std::max(entry.line, line), cause) : Error(cause);
}

std::size_t sizeOf(char group, std::size_t dimension) {
  switch (group) {
  case 'M':
    return dimension * dimension;
  case 'A':
  case 'U':
    return 1;
  case 'Q':
    return 4;
  case 'K':
    return 6;
  default:
    return dimension;
  }
}

Matrix3 turn(double radians, int axis) {
  return Eigen::AngleAxisd(radians, Vector3::Unit(axis)).toRotationMatrix();
}

/// moving = linear (fixed - centre) + centre + shift
struct Parts {
  int dimension;
  bool turnsXFirst;
  Matrix3 linear = Matrix3::Identity();
  Vector3 centre = Vector3::Zero();
  Vector3 shift = Vector3::Zero();

  void take(char group, const double* values) {
    Vector3 vector = Vector3::Constant(group == 'S' ? 1 : 0);
    std::copy_n(values, std::min<std::size_t>(3, sizeOf(group, dimension)), vector.data());
    const auto [x, y, z] = std::array{vector.x(), vector.y(), vector.z()};
    switch (group) {
    case 'M':
      for (int i = 0; i < dimension * dimension; ++i) {
        linear(i / dimension, i % dimension) = values[i];
      }
      break;
    case 'T':
      shift = vector;
      break;
    case 'C':
      centre = vector;
      break;
    case 'A':
      linear *= turn(x, 2);
      break;
    case 'E':
      linear = turn(z, 2) *
               (turnsXFirst ? Matrix3(turn(y, 1) * turn(x, 0)) : Matrix3(turn(x, 0) * turn(y, 1)));
      break;
    case 'V':
      linear = Eigen::Quaterniond(std::sqrt(std::max(0.0, 1 - vector.squaredNorm())), x, y, z)
                   .normalized()
                   .toRotationMatrix();
      break;
    case 'Q': { // ITK does not normalise it.
      const Eigen::Quaterniond quaternion(values[3], x, y, z);
      linear = quaternion.squaredNorm() * quaternion.normalized().toRotationMatrix();
      break;
    }
    case 'U':
      linear *= x;
      break;
    case 'S':
      linear *= vector.asDiagonal();
      break;
    case 'L':
      linear = Vector3(std::exp(x), std::exp(y), std::exp(z)).asDiagonal();
      break;
    case 'D':
      linear.diagonal() += vector - Vector3::Ones();
      break;
    case 'K':
      linear += (Matrix3() << 0, x, y, z, 0, values[3], values[4], values[5], 0).finished();
      break;
    default:
      linear *= (Matrix3() << 1, x, y, 0, 1, z, 0, 0, 1).finished();
    }
  }
};

Eigen::MatrixXd inverseOf(const ItkEntry& entry) {
  const std::vector<std::string_view> words = splitWords(entry.type, "_");
  const bool isKnownSpace =
      words.size() == 4 && words[2] == words[3] && (words[2] == "2" || words[2] == "3");
  const int dimension = isKnownSpace ? words[2][0] - '0' : -1;
  const auto type = std::find_if(types.begin(), types.end(), [&](const Type& known) {
    return isKnownSpace && known.name == words[0] &&
           (known.dimension == 0 || known.dimension == dimension);
  });
  if (type == types.end()) {
    throw errorIn(
        entry, "the transform type " + inQuotes(entry.type) +
                   " is not among the linear maps in 2D or 3D that are read. In a composite, set "
                   "TransformIndex to a linear part.");
  }
  std::size_t needed = 0;
  for (const char group : type->groups) {
    needed += sizeOf(group, dimension);
  }
  // Only the types that turn or scale about a fixed centre cannot do without it.
  const bool needsCentre = type->groups.find('T') != std::string_view::npos &&
                           type->groups.size() > 1 &&
                           type->groups.find('C') == std::string_view::npos;
  const bool hasOrderFlag =
      type->groups.find('E') != std::string_view::npos && entry.fixed.size() == 4;
  const bool hasCentre = static_cast<int>(entry.fixed.size()) == dimension || hasOrderFlag;
  if (entry.parameters.size() != needed || (!hasCentre && (needsCentre || !entry.fixed.empty()))) {
    throw errorIn(entry,
                  "the transform has " + std::to_string(entry.parameters.size()) +
                      " Parameters and " + std::to_string(entry.fixed.size()) +
                      " FixedParameters, where its type needs " + std::to_string(needed) + " and " +
                      std::to_string(dimension) + ". Save the file again.",
                  entry.parametersLine);
  }

  Parts parts{dimension, hasOrderFlag && entry.fixed[3] != 0};
  std::copy_n(entry.fixed.begin(), hasCentre ? dimension : 0, parts.centre.data());
  const double* values = entry.parameters.data();
  for (const char group : type->groups) {
    parts.take(group, values);
    values += sizeOf(group, dimension);
  }
  Map stored{dimension};
  stored.sourceOrigin = stored.targetOrigin = parts.centre;
  stored.centred.topLeftCorner(dimension, dimension) =
      parts.linear.topLeftCorner(dimension, dimension);
  stored.centred.col(3).head<3>() = parts.shift;
  try {
    return stored.inverse().matrix();
  } catch (const Error&) {
    throw errorIn(entry,
                  "the transform has no inverse, which is what moves a mesh. Check the "
                  "registration that made it.",
                  entry.parametersLine);
  }
}

} // namespace

MatrixFile matrixOfItk(const std::vector<ItkEntry>& entries, const MatrixOptions& options) {
  const bool isComposite = !entries.empty() && startsWith(entries[0].type, "CompositeTransform_");
  std::vector<ItkEntry> parts(entries.begin() + (isComposite ? 1 : 0), entries.end());
  if (parts.empty()) {
    throw Error("the file holds no transform. Save it again.");
  }
  const auto count = static_cast<int>(parts.size());
  if (options.transformIndex >= count ||
      (options.transformIndex < 0 && count > 1 && !isComposite)) {
    throw errorIn(parts.back(), "the file is a list of " + counted(count, "transform") +
                                    ". Set TransformIndex from 0 to " + std::to_string(count - 1) +
                                    ".");
  }
  if (options.transformIndex >= 0) {
    parts = {parts[options.transformIndex]};
  }
  // ITK applies the last of a composite first, so the inverse starts with the first.
  Eigen::MatrixXd matrix;
  for (const ItkEntry& part : parts) {
    const Eigen::MatrixXd inverse = inverseOf(part);
    if (matrix.size() > 0 && matrix.rows() != inverse.rows()) {
      throw errorIn(part, "the composite mixes 2D and 3D. Set TransformIndex to one of its parts.");
    }
    matrix = matrix.size() > 0 ? Eigen::MatrixXd(inverse * matrix) : inverse;
  }
  if (!matrix.allFinite()) {
    throw errorIn(parts.back(),
                  "the transform is not finite. Check the registration that made it.");
  }
  return {options.system == CoordinateSystem::RAS ? inOtherSystem(matrix)
                                                  : Eigen::MatrixXd(matrix.array() + 0.0),
          {}};
}

} // namespace transformfit
