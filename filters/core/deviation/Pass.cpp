#include "core/deviation/Pass.h"

#include "core/base/Distributions.h"
#include "core/base/LinearAlgebra.h"

#include <mutex>

namespace transformfit {
namespace {

/// A batch is sorted in space. With this many points, each is near the one before it.
constexpr std::size_t pointsInABatch = 32768;

/// The variance that an uncertain map gives a moved point in one direction.
class PoseVariance {
public:
  explicit PoseVariance(const PoseUncertainty& pose)
      : m_map(pose.map), m_inverse(pose.map.inverse()) {
    // Only as many motions as the model has parameters have a variance.
    constexpr double negligible = 1e-14;
    const Eigen::VectorXd scales = pose.covariance.diagonal().cwiseMax(1e-300).cwiseSqrt();
    const Eigensystem axes = symmetricEigensystem(
        scales.cwiseInverse().asDiagonal() * pose.covariance * scales.cwiseInverse().asDiagonal());
    for (int i = 0; i < axes.values.size(); ++i) {
      if (axes.values[i] > negligible) {
        m_motions.push_back(
            fromEntries(std::sqrt(axes.values[i]) * scales.cwiseProduct(axes.vectors.col(i))));
      }
    }
  }

  double at(const Vector3& moved, const Vector3& direction) const {
    Vector4 source;
    source << m_inverse(moved) - m_map.sourceOrigin, 1;
    source /= m_map.centred.row(3).dot(source);
    Vector4 along;
    along << direction, -direction.dot(moved - m_map.targetOrigin);
    double variance = 0;
    for (const Matrix4& motion : m_motions) {
      variance += square(along.dot(motion * source));
    }
    return variance;
  }

private:
  Map m_map;
  Map m_inverse;
  std::vector<Matrix4> m_motions;
};

struct Query {
  Vector3 point;
  std::size_t index;
};

struct JudgedPoint {
  Vector3 position;
  bool counts;
  std::int32_t* defect;
};

/// Of a deviation: from the noise of its point, which is NaN if unknown, and from what its
/// neighbours have too.
struct Variances {
  double own;
  double shared;
};

class Pass {
public:
  Pass(const DeviationInputs& inputs, const DeviationOptions& options,
       const Instruments& instruments)
      : m_inputs(inputs), m_options(options), m_field(instruments.field),
        m_background(instruments.background), m_noise(instruments.noise),
        m_range(instruments.range), m_footShare(instruments.footShare),
        m_factor(std::abs(normalQuantile((1 - options.confidenceLevel) / 2))),
        m_poses(inputs.poses.begin(), inputs.poses.end()) {}

  void measure(const Span& batch, DeviationSums& sums, Findings& findings) const {
    constexpr std::size_t neighbours = 8;
    const CloudSegment& segment = m_inputs.input.segments[batch.segment];
    const DeviationOutputs& outputs = m_inputs.outputs[batch.segment];
    std::vector<Query> queries = queriesOf(batch, sums);
    Cloud normals;
    if (m_field.usesInputNormals() && !m_inputs.input.normals.empty()) {
      normals.resize(batch.count);
      m_inputs.input.normals[batch.segment](batch.first, batch.count, normals.front().data());
    }
    DistanceField::Hints hints;
    std::size_t noiseHint = 0;
    const auto placeOf = [](const Query& query) -> const Vector3& { return query.point; };
    forEachCluster(
        queries.data(), queries.size(), neighbours, placeOf,
        [&](const Query* first, std::size_t count) {
          for (const Query* query = first; query != first + count; ++query) {
            const auto& [point, i] = *query;
            const bool hasNormal = !normals.empty() && normals[i - batch.first].allFinite();
            const SignedDistance distance =
                m_field.at(point, hasNormal ? normals[i - batch.first] : Vector3::Zero(), hints);
            const bool counts = !(segment.ignored && segment.ignored[i]);
            sums.count += counts ? 1 : 0;
            if (std::isnan(distance.value)) {
              continue;
            }
            outputs.deviations[i] = distance.value;
            const Variances variances = variancesAt(point, distance, noiseHint);
            outputs.detectionLimits[i] = m_factor * std::sqrt(variances.own + variances.shared);
            if (outputs.outOfTolerance) {
              outputs.outOfTolerance[i] = sideOf(distance.value);
            }
            if (counts) {
              add(distance.value, outputs.detectionLimits[i], sums);
            }
            if (counts && unitInterval(scramble(hashOf(point))) < m_footShare) {
              findings.feet.push_back({distance.footOf(point), distance.direction, distance.value});
            }
            if (m_options.hasTolerance()) {
              judge({point, counts, outputs.defects ? outputs.defects + i : nullptr}, distance,
                    variances, sums, findings);
            }
          }
        });
  }

private:
  /// Also marks all of the batch as not measured.
  std::vector<Query> queriesOf(const Span& batch, DeviationSums& sums) const {
    const DeviationOutputs& outputs = m_inputs.outputs[batch.segment];
    std::fill_n(outputs.deviations + batch.first, batch.count, notANumber);
    std::fill_n(outputs.detectionLimits + batch.first, batch.count, notANumber);
    if (outputs.outOfTolerance) {
      std::fill_n(outputs.outOfTolerance + batch.first, batch.count, 0);
    }
    if (outputs.defects) {
      std::fill_n(outputs.defects + batch.first, batch.count, 0);
    }
    std::vector<Query> queries;
    queries.reserve(batch.count);
    const CloudSegment& segment = m_inputs.input.segments[batch.segment];
    Columns loaded;
    for (std::size_t done = 0; done < batch.count; done += tileCapacity) {
      const std::size_t count = std::min(tileCapacity, batch.count - done);
      segment.points.load(batch.first + done, count, loaded);
      for (std::size_t i = 0; i < count; ++i) {
        const Vector3 point(loaded[0][i], loaded[1][i], m_inputs.dimension == 2 ? 0 : loaded[2][i]);
        if (!point.allFinite() || !m_field.takes(point)) {
          continue;
        }
        const std::size_t index = batch.first + done + i;
        if (const std::uint8_t flag = m_background.flagOf(point); flag == 0) {
          queries.push_back({point, index});
        } else if (!(segment.ignored && segment.ignored[index])) {
          ++(flag == Background::Stray ? sums.strays : sums.onTable);
        }
      }
    }
    return queries;
  }

  Variances variancesAt(const Vector3& point, const SignedDistance& distance,
                        std::size_t& hint) const {
    // Where a cloud is rough, as in shrubs, so is another scan of it.
    const double noise = std::max(m_noise.at(distance.footOf(point), hint),
                                  m_noise.isKnown() ? 0 : distance.roughness);
    Variances variances{square(noise), distance.variance + square(m_field.rounding())};
    for (const PoseVariance& pose : m_poses) {
      variances.shared += pose.at(point, distance.direction);
    }
    return variances;
  }

  void judge(const JudgedPoint& point, const SignedDistance& distance, const Variances& variances,
             DeviationSums& sums, Findings& findings) const {
    constexpr double sharedDeviations = 3; // No number of points averages these away.
    constexpr double beyondChance = 4.5;   // for one of a thousand points
    const double margin = sharedDeviations * std::sqrt(variances.shared);
    const double noise =
        std::max(m_field.rounding(), variances.own > 0 ? std::sqrt(variances.own) : 0);
    const Excess excess{(distance.value - m_options.upperLimit() - margin) / noise,
                        (m_options.lowerLimit() - distance.value - margin) / noise};
    const Vector3 foot = distance.footOf(point.position);
    if (point.counts) {
      sums.farOut += std::max(excess[0], excess[1]) > beyondChance ? 1 : 0;
      findings.regions.add(point.position, foot, excess);
    }
    if (const std::int8_t side = sideOf(distance.value); side != 0) {
      const double limit = side > 0 ? m_options.upperLimit() : m_options.lowerLimit();
      findings.defects.add(placeIn(findings.regions.cellSize(), foot),
                           {point.position, distance.direction, distance.value,
                            std::abs(distance.value - limit), side > 0 ? 0U : 1U,
                            std::max(excess[0], excess[1]) > largestExcess, point.counts,
                            point.defect});
    }
  }

  std::int8_t sideOf(double deviation) const {
    return static_cast<std::int8_t>(deviation > m_options.upperLimit()   ? 1
                                    : deviation < m_options.lowerLimit() ? -1
                                                                         : 0);
  }

  void add(double deviation, double limit, DeviationSums& sums) const {
    ++sums.measured;
    sums.below += sideOf(deviation) < 0 ? 1 : 0;
    sums.above += sideOf(deviation) > 0 ? 1 : 0;
    sums.detected += std::abs(deviation) > limit ? 1 : 0;
    sums.variances += square(limit / m_factor);
    sums.sum += deviation;
    sums.squares += square(deviation);
    sums.minimum = std::min(sums.minimum, deviation);
    sums.maximum = std::max(sums.maximum, deviation);
    const double place = 1 + (deviation / m_range + 1) * binsInRange / 2;
    ++sums.bins[static_cast<std::size_t>(std::clamp<double>(place, 0, binsInRange + 1))];
  }

  const DeviationInputs& m_inputs;
  const DeviationOptions& m_options;
  const DistanceField& m_field;
  const Background& m_background;
  const Noise& m_noise;
  double m_range;
  double m_footShare;
  double m_factor;
  std::vector<PoseVariance> m_poses;
};

} // namespace

void DeviationSums::operator+=(const DeviationSums& other) {
  count += other.count;
  measured += other.measured;
  below += other.below;
  above += other.above;
  detected += other.detected;
  strays += other.strays;
  onTable += other.onTable;
  farOut += other.farOut;
  variances += other.variances;
  sum += other.sum;
  squares += other.squares;
  minimum = std::min(minimum, other.minimum);
  maximum = std::max(maximum, other.maximum);
  std::transform(bins.begin(), bins.end(), other.bins.begin(), bins.begin(), std::plus<>());
}

DeviationSums measureAll(const DeviationInputs& inputs, const DeviationOptions& options,
                         const Instruments& instruments, Findings& findings) {
  std::vector<Span> batches;
  for (std::size_t segment = 0; segment < inputs.input.segments.size(); ++segment) {
    const std::size_t size = inputs.input.segments[segment].size();
    for (std::size_t first = 0; first < size; first += pointsInABatch) {
      batches.push_back({segment, first, std::min(pointsInABatch, size - first)});
    }
  }
  const Pass pass(inputs, options, instruments);
  const Findings empty = findings;
  std::mutex mutex;
  const auto measureBatch = [&](DeviationSums& sums, std::size_t i) {
    Findings ofBatch = empty;
    pass.measure(batches[i], sums, ofBatch);
    const std::lock_guard lock(mutex);
    findings.regions += ofBatch.regions;
    findings.defects += ofBatch.defects;
    findings.feet.insert(findings.feet.end(), ofBatch.feet.begin(), ofBatch.feet.end());
  };
  const auto local = sumOverTasks<DeviationSums>(*inputs.executor, batches.size(), measureBatch);
  return sumOverRanks(*inputs.executor, local);
}

} // namespace transformfit
