#include "core/registration/prepare/Datasets.h"

#include "core/base/Text.h"

namespace transformfit {
namespace {

// The finest iterations have their own number of points.
constexpr std::size_t pointsToSearch = 27000;
constexpr std::size_t pointsToJudge = 1500;

constexpr double mostPolishedPoints = 1e6;

/// A closed body, or else the larger surface, is the one that the other is a view of. Sizes say
/// nothing if the scale is free, and then the design is the one with fewer faces.
bool isBetterSurface(const Mesh& mesh, const Mesh& other, const Model& model) {
  constexpr double sameArea = 1 + 1e-5; // A copy in single precision is no larger.
  if (mesh.isClosed() != other.isClosed()) {
    return mesh.isClosed();
  }
  return model.family == Family::Euclidean ? mesh.faces().size() < other.faces().size()
                                           : mesh.measure() > sameArea * other.measure();
}

} // namespace

Datasets::Datasets(CloudPair clouds, const Model& model, const RegistrationOptions& options,
                   Warnings& warnings)
    : m_executor(*clouds.executor),
      m_dimension(model.dimension), m_input{clouds.source, clouds.sourceNormals, clouds.weights},
      m_targetCloud{clouds.target, clouds.targetNormals, {}}, m_outputs(clouds.outputs) {
  leaveOutWeightless();
  m_target = std::make_unique<Target>(m_executor, clouds.target, std::move(clouds.targetTriangles),
                                      m_dimension, warnings);
  const auto sampleSizeFor = [&](const CloudWithArrays& cloud) {
    m_fineCount = fineCountFor(countPoints(m_executor, cloud.segments));
    return m_fineCount +
           (options.searches() || options.deforms() || m_isSwapped || m_target->isMesh()
                ? pointsToSearch
                : pointsToJudge);
  };
  std::size_t count = sampleSizeFor(m_input);
  m_unmoved = drawDistinct(m_executor, input(), m_dimension, count);
  const bool isWeighted = sumOverRanks(m_executor, m_input.weights.size()) > 0;
  if (isWeighted && m_unmoved.size() < 3) {
    throw Error("The Input has " + counted(static_cast<std::int64_t>(m_unmoved.size()), "point") +
                " with a weight above 0, and registration needs at least 3. Give more points a "
                "weight in WeightArray.");
  }
  requireShape(m_unmoved, "Input");
  m_inputMoments = momentsOf(m_input);
  std::optional<Map> initialFit = options.initialFit;
  if (options.initialWarp) {
    initialFit = euclideanPartOf(*options.initialWarp, m_dimension, m_unmoved);
  }
  m_start = options.initialWarp && options.deforms()
                ? InitialPlacement{*initialFit, &model}
                : startFrom(initialFit, options.givenScale(), options.allowsMirror, model,
                            m_unmoved, warnings);

  std::optional<Mesh> mesh = inputMesh(clouds, warnings);
  if (mesh || m_target->isMesh()) {
    m_target->buildExact();
  } else {
    m_input.normals.clear(); // Only a mesh has sides to tell apart.
  }
  if (!mesh) {
    m_points = started(withArrays(m_executor, m_input, m_dimension, m_unmoved));
    return;
  }

  const Mesh* targetMesh = m_target->isMesh() ? &m_target->meshSurface().mesh() : nullptr;
  m_inputArea = mesh->sample(pointsToSearch);
  m_isSwapped = !targetMesh || (!clouds.datums && isBetterSurface(*mesh, *targetMesh, model));
  if (!m_isSwapped) {
    m_points = *m_inputArea;
    m_pointMesh = &m_inputMesh.emplace(std::move(*mesh));
    m_outerFaces = clouds.sourceHasInnerPoints ? &m_inputFaces.emplace(*m_pointMesh) : nullptr;
    return;
  }
  m_inputSurface = std::make_unique<Target>(m_executor, std::move(*mesh), m_dimension);
  m_inputSurface->buildExact();
  m_outerFaces = clouds.sourceHasInnerPoints ? &m_inputSurface->meshSurface() : nullptr;
  m_pointMesh = targetMesh;
  count = sampleSizeFor(m_targetCloud);
  m_points = targetMesh ? targetMesh->sample(pointsToSearch)
                        : withArrays(m_executor, m_targetCloud, m_dimension,
                                     drawDistinct(m_executor, clouds.target, m_dimension, count));
}

void Datasets::leaveOutWeightless() {
  for (std::size_t index = 0; index < m_input.weights.size(); ++index) {
    CloudSegment& segment = m_input.segments[index];
    std::vector<std::uint8_t>& flags = m_leftOut.emplace_back(segment.size());
    std::array<double, tileCapacity> weights;
    for (std::size_t first = 0; first < flags.size(); first += tileCapacity) {
      const std::size_t count = std::min(tileCapacity, flags.size() - first);
      m_input.weights[index](first, count, weights.data());
      for (std::size_t i = 0; i < count; ++i) {
        flags[first + i] =
            weights[i] > 0 && !(segment.ignored && segment.ignored[first + i]) ? 0 : 1;
      }
    }
    segment.ignored = flags.data();
  }
}

std::optional<Mesh> Datasets::inputMesh(CloudPair& clouds, Warnings& warnings) const {
  // A few bare points say too little about a surface, and may be the Input's own corners.
  if (!m_target->isMesh() && m_target->cloud().points().size() <= mostLandmarks &&
      m_unmoved.size() <= mostLandmarks) {
    return std::nullopt;
  }
  // Nor do points that fill a volume, as its own nodes do.
  if (!m_target->isMesh() && clouds.sourceHasInnerPoints &&
      (m_inputMoments.count == targetMoments().count ||
       fillsSpace(drawDistinct(m_executor, clouds.target, m_dimension, pointsToJudge),
                  m_dimension))) {
    return std::nullopt;
  }
  for (Triangle& triangle : clouds.sourceTriangles) {
    std::transform(triangle.begin(), triangle.end(), triangle.begin(), m_start.map);
  }
  return gatherMesh(m_executor, std::move(clouds.sourceTriangles),
                    std::move(clouds.triangleWeights), m_dimension, "Input", warnings);
}

Samples Datasets::started(Samples samples) const {
  if (!m_isSwapped) {
    samples.move(m_start.map);
  }
  return samples;
}

Samples Datasets::morePoints(std::size_t count) const {
  return started(withArrays(m_executor, pointCloud(), m_dimension,
                            drawDistinct(m_executor, pointCloud().segments, m_dimension, count)));
}

Samples Datasets::allPoints() const {
  // A mesh gives two samples for each face. More would only interpolate between its vertices.
  const Samples all =
      m_pointMesh
          ? m_pointMesh->sample(std::clamp(2 * static_cast<double>(m_pointMesh->faces().size()),
                                           static_cast<double>(pointsToSearch), mostPolishedPoints))
          : Samples{gatherCloud(m_executor, pointCloud().segments, m_dimension, mostPolishedPoints),
                    {},
                    {}};
  const Cloud some = drawDistinct(serialExecutor(), {{PointView(all.points)}}, m_dimension, 1000);
  const Vector3 centre = Shape(some).centre;
  Cloud sorted = SortedCloud(m_executor, all.points, centre, sideAround(some, centre)).points();
  return m_pointMesh
             ? withArrays(serialExecutor(), all.view(), m_dimension, std::move(sorted))
             : started(withArrays(m_executor, pointCloud(), m_dimension, std::move(sorted)));
}

PointTest Datasets::outerPoints() const {
  if (!m_outerFaces || !m_inputArea) {
    return {};
  }
  constexpr double rounding = 1e-6; // of the size, for an image's points in single precision
  const double tolerance = rounding * Shape(m_inputArea->points).radius;
  return [this, tolerance](const Vector3& point) {
    std::size_t element = 0;
    return m_outerFaces->find(m_start.map(point), tolerance, element).has_value();
  };
}

Moments Datasets::momentsOf(const CloudWithArrays& cloud) const {
  PairSet withItself{{}, m_dimension, &m_executor, {}};
  for (const CloudSegment& segment : cloud.segments) {
    withItself.segments.push_back({segment.points, segment.points, {}, segment.ignored, {}, {}});
  }
  return transformfit::momentsOf(withItself);
}

} // namespace transformfit
