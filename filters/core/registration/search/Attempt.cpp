#include "core/registration/search/Attempt.h"

#include "core/registration/icp/Poses.h"
#include "core/registration/propose/Starts.h"
#include "core/registration/search/Search.h"

namespace transformfit {
namespace {

bool isIdentity(const Map& map) {
  return map.centred.isIdentity(0) && map.sourceOrigin == map.targetOrigin;
}

Moments movedBy(const Map& map, Moments moments) {
  const Vector3 centre = moments.source.origin + moments.source.offset;
  const Matrix3 jacobian = map.jacobian(centre);
  moments.source = {map(centre), Vector3::Zero(),
                    jacobian * moments.source.scatter * jacobian.transpose()};
  return moments;
}

/// The identity is held about 0, and would take the origins away from the points.
Map composed(const Map& second, const Map& first) {
  return isIdentity(first) ? second : isIdentity(second) ? first : second.after(first);
}

} // namespace

Attempt::Attempt(const Datasets& datasets, const Model& model, const RegistrationOptions& options,
                 const Map& variation, const std::optional<Ground>& ground)
    : m_datasets(datasets), m_variation(variation), m_ground(ground),
      m_samples(prepared(datasets.points())),
      m_shape(m_samples.points), m_problem{datasets.executor(),
                                           model,
                                           m_samples.points,
                                           datasets.fineCount(),
                                           m_shape,
                                           datasets.surface(),
                                           options.maximumDistance > 0 ? options.maximumDistance
                                                                       : infinity,
                                           std::nullopt,
                                           &m_samples,
                                           datasets.isSwapped(),
                                           options.suggestsScale},
      m_alignment(align(options)) {}

Samples Attempt::prepared(Samples samples) const {
  if (m_ground) {
    samples = m_ground->removedFrom(samples);
  }
  if (!isIdentity(m_variation)) {
    samples.move(m_variation);
  }
  return samples;
}

/// Vertices crowd at edges and fill volumes, which misleads a search by area. But a copy of them
/// has the same moments.
std::vector<Pose> Attempt::copyStarts() const {
  const Map& start = m_datasets.start().map;
  const Moments input = movedBy(start, m_datasets.inputMoments());
  const Moments target = m_datasets.targetMoments();
  const Moments points = movedBy(m_variation, m_datasets.isSwapped() ? target : input);
  const Moments& surface = m_datasets.isSwapped() ? input : target;
  const Shape from(points);
  const Shape to(surface);
  std::vector<Pose> starts = alignedStarts(m_problem.model, from, to);
  if (!m_problem.target.isMesh()) {
    return starts;
  }
  constexpr double sameMoments = 1e-3;
  std::vector<Pose> fitting;
  for (const Pose& pose : starts) {
    const Matrix3 linear = pose.scale * pose.rotation;
    if ((linear * points.source.scatter * linear.transpose() / points.weight)
            .isApprox(surface.source.scatter / surface.weight, sameMoments)) {
      fitting.push_back({m_shape.centre, pose(m_shape.centre), pose.rotation, pose.scale});
    }
  }
  return fitting;
}

Alignment Attempt::align(const RegistrationOptions& options) const {
  Target& surface = m_datasets.surface();
  const bool searches = options.searches();
  const std::vector<Pose> starts =
      searches ? alignedStarts(m_problem.model, m_shape, surface.shape()) : std::vector<Pose>();
  if (surface.isMesh()) {
    return alignSurfaces(m_problem, starts, searches ? copyStarts() : std::vector<Pose>());
  }

  // Keep a finer target when searching, since small overlaps drift on a coarse one.
  surface.buildFine(m_problem.executor, m_samples.points, m_problem.fineCount,
                    searches ? std::max(1.0, starts[0].scale) : 1, searches ? 2 : 1);
  if (const std::optional<PairedPoints> paired = pairPoints(m_problem, searches)) {
    return {paired->found, 0, paired->pairing};
  }
  if (!options.hasInitialFit() && m_problem.sampleFillsSpace()) {
    if (const auto copy = findCopy(m_problem, copyStarts(), searches)) {
      return {*copy};
    }
  }
  return alignSurfaces(m_problem, starts);
}

void Attempt::polish() {
  if (m_alignment.onMesh) {
    m_alignment.polish(prepared(m_datasets.allPoints()));
  }
}

Map Attempt::surfaceFromPoints() const {
  return composed(mapOf(found().pose, m_datasets.dimension()), m_variation);
}

Map Attempt::targetFromStart() const {
  return m_datasets.isSwapped() ? composed(m_variation.inverse(),
                                           mapOf(inverseOf(found().pose), m_datasets.dimension()))
                                : surfaceFromPoints();
}

Map Attempt::targetFromInput() const {
  return composed(targetFromStart(), m_datasets.start().map);
}

Eigen::MatrixXd Attempt::entryJacobian() const {
  const Pose& pose = found().pose;
  const Map whole = targetFromInput();
  // The twist acts where the surface is, which after a swap is in the Input's space.
  const Map toSurface = m_datasets.isSwapped() ? surfaceFromPoints() : Map{};
  const Matrix3 back = toSurface.linearPart().inverse();
  Eigen::MatrixXd jacobian(16, 7);
  for (int entry = 0; entry < 7; ++entry) {
    const Twist twist = Twist::Unit(entry);
    Matrix3 linear;
    for (int axis = 0; axis < 3; ++axis) {
      const Vector3 unit = Vector3::Unit(axis) * (axis < whole.dimension ? 1 : 0);
      linear.col(axis) =
          (twist.segment<3>(3).cross(unit) + twist[6] * unit) / (pose.scale * m_shape.radius);
    }
    Matrix4 change = Matrix4::Zero();
    change.topLeftCorner<3, 3>() = back * linear * toSurface.linearPart();
    change.col(3).head<3>() =
        back * (twist.head<3>() + linear * (toSurface(whole.targetOrigin) - pose.position));
    jacobian.col(entry) = toEntries(change * whole.centred);
  }
  return jacobian;
}

} // namespace transformfit
