#include "core/registration/search/Attempt.h"

#include "core/registration/icp/Poses.h"
#include "core/registration/judge/Assessment.h"
#include "core/registration/propose/AxisPoses.h"
#include "core/registration/refine/Polish.h"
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

/// Passes over an identity: its origins are 0, and composing with it would lose digits far from 0.
Map composed(const Map& second, const Map& first) {
  return isIdentity(first) ? second : isIdentity(second) ? first : second.after(first);
}

Map scalingOf(const Datasets& datasets, const Variation& variation) {
  if (variation.scale == 1 && variation.mirrorAxis == noMirror) {
    return {};
  }
  const double scale = datasets.isSwapped() ? 1 / variation.scale : variation.scale;
  Vector3 factors = Vector3::Constant(scale);
  if (variation.mirrorAxis != noMirror) {
    factors[variation.mirrorAxis] = -scale;
  }
  Map change = scalingAbout(Shape(datasets.points().points).centre, factors, datasets.dimension());
  change.targetOrigin *= scale;
  return change;
}

Map changeOf(const Datasets& datasets, const Variation& variation) {
  const Map scaling = scalingOf(datasets, variation);
  return variation.start ? composed(mapOf(*variation.start, datasets.dimension()), scaling)
                         : scaling;
}

} // namespace

std::unique_ptr<Attempt> Attempt::run(const Datasets& datasets, const Model& model,
                                      const RegistrationOptions& options,
                                      const Variation& variation) {
  auto attempt = std::make_unique<Attempt>(datasets, model, options, variation);
  attempt->m_alignment = attempt->align(options);
  attempt->assess();
  return attempt;
}

Attempt::Attempt(const Datasets& datasets, const Model& model, const RegistrationOptions& options,
                 const Variation& variation)
    : m_datasets(datasets), m_variation(variation), m_change(changeOf(datasets, variation)),
      m_samples(prepared(datasets.points())), m_shape(m_samples.points),
      m_problem{datasets.executor(), model,   m_samples.points, datasets.fineCount(), m_shape,
                datasets.surface(),  infinity} {
  if (options.maximumDistance > 0) {
    m_problem.maximumDistance =
        options.maximumDistance / (datasets.isSwapped() ? variation.scale : 1);
  }
  m_problem.arrays = &m_samples;
  m_problem.detail = variation.detail;
  m_problem.isSwapped = datasets.isSwapped();
  if (!searches(options)) {
    m_problem.furthestMove = furthestStay;
  }
}

bool Attempt::searches(const RegistrationOptions& options) const {
  return options.searches() && !m_variation.start;
}

Samples Attempt::prepared(Samples samples) const {
  if (m_variation.ground) {
    samples = m_variation.ground->removedFrom(samples);
  }
  if (!isIdentity(m_change)) {
    samples.move(m_change);
  }
  return samples;
}

/// Vertices crowd at edges and fill volumes, which misleads a search by area. But a copy of them
/// has the same moments.
std::vector<Pose> Attempt::copyStarts() const {
  const Map& start = m_datasets.start().map;
  const Moments input = movedBy(start, m_datasets.inputMoments());
  const Moments target = m_datasets.targetMoments();
  const Moments points = movedBy(m_change, m_datasets.isSwapped() ? target : input);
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
  const bool searches = this->searches(options);
  const std::vector<Pose> starts =
      searches ? alignedStarts(m_problem.model, m_shape, surface.shape()) : std::vector<Pose>();
  if (surface.isMesh()) {
    return alignSurfaces(m_problem, starts, searches ? copyStarts() : std::vector<Pose>());
  }

  surface.buildFine(m_problem.executor, m_samples.points, m_problem.fineCount,
                    searches ? std::max(1.0, starts[0].scale) : 1);
  if (const std::optional<PairedPoints> paired = pairPoints(m_problem, searches)) {
    return {paired->found, paired->diagnosis, std::nullopt, 0, paired->pairing};
  }
  if (!options.hasInitialFit() && m_problem.sampleFillsSpace()) {
    if (const auto copy = findCopy(m_problem, copyStarts(), searches)) {
      Alignment alignment{*copy};
      alignment.diagnosis.sharesPoints = true;
      return alignment;
    }
  }
  return alignSurfaces(m_problem, starts);
}

PoseErrors Attempt::errors() const {
  return m_errorsOnDatums ? *m_errorsOnDatums
                          : errorsOf(found(), diagnosis().slidingMotions,
                                     freeMotions(m_problem.model), m_shape.radius);
}

void Attempt::assess() {
  constexpr double largestError = 0.1; // in radii: a turn of about six degrees
  if (!m_alignment.failure && !m_alignment.pairing) {
    m_alignment.diagnosis.isUncertain =
        errors().ofAPoint() > largestError * found().pose.scale * m_shape.radius;
  }
}

void Attempt::polish() {
  // A pose that the surfaces hold less firmly than this rests on few of the points.
  constexpr double firmly = 0.02;
  constexpr std::size_t morePoints = 50000;
  Diagnosis& diagnosis = m_alignment.diagnosis;
  const bool isOfClouds = !m_problem.target.isMesh() && !diagnosis.sharesPoints;
  if (m_alignment.onMesh) {
    polishOnMesh(prepared(m_datasets.allPoints()), m_alignment);
  } else if (isOfClouds && m_alignment.fits() && found().patches &&
             m_problem.fineCount < std::min(morePoints, m_samples.size())) {
    // Voxels blend the two faces of a thin wall, so the start may have been right after all.
    const bool triesStart = fitsAsPlaced(m_problem, found().pose);
    if (triesStart || errors().leastInformation < firmly) {
      const Samples samples = prepared(m_datasets.morePoints(morePoints));
      Problem more{m_problem.executor,       m_problem.model, samples.points,
                   samples.size(),           m_shape,         m_problem.target,
                   m_problem.maximumDistance};
      more.arrays = &samples;
      m_datasets.surface().buildFine(more.executor, more.sample, more.fineCount,
                                     found().pose.scale);
      polishOnMore(more, triesStart, m_alignment);
    }
  }
  if (m_alignment.failure) {
    throw Error(*m_alignment.failure);
  }
  assess();
  diagnosis.fillsVolume = isOfClouds && !diagnosis.interlocks && Assessment(m_problem).isSolid();
}

std::vector<DatumFit> Attempt::alignOn(DatumFaces faces) {
  if (!m_datasets.target().isMesh()) {
    throw Error("Datums are faces of the Target, which has only points. Connect the design as the "
                "Target and the scan as the Input, or turn off UseDatums.");
  }
  if (!m_alignment.onMesh) {
    throw Error("Nothing fits near the start, so the datums cannot be found on the scan. Set Start "
                "to Automatic, or give a better InitialFit.");
  }
  const MeshScene& scene = *m_alignment.meshScene;
  const std::vector<Datum> datums =
      gatherDatums(m_problem.executor, std::move(faces), scene.surface(), m_datasets.dimension());
  DatumAlignment aligned = alignOnDatums(scene, scene.withNormals(prepared(m_datasets.allPoints())),
                                         m_alignment.onMesh->fit, errors(), datums);
  m_alignment.found.pose = aligned.pose;
  m_errorsOnDatums = std::move(aligned.errors);
  assess();
  return std::move(aligned.fits);
}

Map Attempt::surfaceFromPoints() const {
  return composed(mapOf(found().pose, m_datasets.dimension()), m_change);
}

Map Attempt::targetFromStart() const {
  return m_datasets.isSwapped()
             ? composed(m_change.inverse(), mapOf(inverseOf(found().pose), m_datasets.dimension()))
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
