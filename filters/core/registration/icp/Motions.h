#pragma once

#include "core/registration/icp/Icp.h"

// Small motions of a pose, and the least-squares problem of one step of ICP among them.
namespace transformfit {

/// Three shifts, three turns and the log of the scale; the last four times a length, so that all
/// seven move the points about equally far.
using Twist = Eigen::Matrix<double, 7, 1>;

/// The Gauss-Newton equations `hessian * step = negativeGradient`.
struct NormalEquations {
  Eigen::Matrix<double, 7, 7> hessian = Eigen::Matrix<double, 7, 7>::Zero(); ///< its upper half
  Twist negativeGradient = Twist::Zero();
  double weight = 0;

  void operator+=(const NormalEquations& other);

  /// Adds a point at `leverArm` from the pose's position that should move by `offset`, where
  /// `metric` weighs the directions.
  void add(const Vector3& leverArm, const Vector3& offset, const Matrix3& metric, double length,
           double pointWeight) {
    const Vector3 unit = leverArm / length;
    // Half the offset makes the error that of offset / sqrt(scale), which shrinking cannot lower.
    const Vector3 growth = unit + offset / (2 * length);
    Eigen::Matrix<double, 3, 4> jacobian;
    jacobian << 0, unit.z(), -unit.y(), growth.x(), -unit.z(), 0, unit.x(), growth.y(), unit.y(),
        -unit.x(), 0, growth.z();
    const Matrix3 weighted = pointWeight * metric;
    const Eigen::Matrix<double, 3, 4> product = weighted * jacobian;
    hessian.topLeftCorner<3, 3>() += weighted;
    hessian.topRightCorner<3, 4>() += product;
    hessian.bottomRightCorner<4, 4>() += jacobian.transpose() * product;
    negativeGradient.head<3>() += weighted * offset;
    negativeGradient.tail<4>() += product.transpose() * offset;
    weight += pointWeight;
  }

  Eigen::MatrixXd wholeHessian() const { return hessian.selfadjointView<Eigen::Upper>(); }

  /// The best step among `motions`. `damping` holds back those that the points barely resist.
  Twist solve(const Eigen::MatrixXd& motions, double damping) const;

  /// The root mean square of what the step moves the points across the surface.
  double movementOf(const Twist& step) const;
};

/// The equations of some neighbouring points.
struct MatchedPatch {
  NormalEquations equations;
  Vector3 leverArm = Vector3::Zero(); ///< from the pose's position to their centre
};

/// A column for each motion that the model allows.
Eigen::MatrixXd freeMotions(const Model& model, bool mayScale = true);

void advance(Pose& pose, const Twist& step, double length, const Model& model);

/// The pose after a long motion, in which a turn follows its arc.
Pose slid(const Pose& pose, const Twist& motion, double length, const Model& model);

/// Independent motions, from that which the surfaces resist least.
struct Modes {
  Eigen::ArrayXd information; ///< the share of a motion's square that goes across the surface
  Eigen::MatrixXd motions;    ///< a twist in each column, which moves the points by an RMS of 1

  /// `across` has the surface's metric, and `isotropic` the identity for the same points.
  Modes(const Eigen::MatrixXd& free, const NormalEquations& across,
        const NormalEquations& isotropic);
  Modes(const Model& model, const NormalEquations& across, const NormalEquations& isotropic)
      : Modes(freeMotions(model), across, isotropic) {}
};

/// Surfaces that have this much information on a motion surely hold it.
constexpr double holdingInformation = 0.06;

/// Below this they surely slide.
constexpr double negligibleInformation = 0.003;

/// In standard deviations. It keeps 95% of the efficiency of least squares.
constexpr double tukeyCutoff = 4.685;

inline double tukeyWeight(double distance, double cutoff) {
  return distance < cutoff ? square(1 - square(distance / cutoff)) : 0;
}

/// The standard deviation behind these distances, from a quantile low enough to bear a majority of
/// bad matches.
double noiseOf(std::vector<double> distances);

/// Shortens steps that turn back, since matches that flip would keep a pose rocking for ever.
class Relaxation {
public:
  Twist apply(const Twist& step, const NormalEquations& equations, bool isActive);

private:
  double m_factor = 1;
  Twist m_previous = Twist::Zero();
};

} // namespace transformfit
