#include "core/registration/landmarks/PairingSearch.h"

#include "core/base/Hash.h"
#include "core/registration/icp/Motions.h"
#include "core/registration/icp/Poses.h"

#include <Eigen/Geometry>
#include <set>

namespace transformfit {
namespace {

// As logs of odds.
constexpr double convincing = 5;
constexpr double decisive = 40;

// In gaps between the points. With more noise, a point is often nearer to a wrong partner.
constexpr double largestNoise = 0.3;
constexpr double lengthSlack = 0.5;
constexpr double slackOfRange = 0.1; // for a few points, whose gaps are as wide as the set

/// As few points as fix a pose.
using Base = std::vector<std::size_t>;

/// Sets of `size` points, widest first, or a random choice of them.
std::vector<Base> basesOf(const Cloud& points, std::size_t size) {
  constexpr std::size_t mostBases =
      64; // If half of the points have partners, one set in eight does.
  std::set<Base> drawn;
  RandomNumbers random(1);
  for (std::size_t draw = 0; draw < 30 * mostBases && drawn.size() < 2 * mostBases; ++draw) {
    std::set<std::size_t> base;
    while (base.size() < size) {
      base.insert(random.next() % points.size());
    }
    drawn.emplace(base.begin(), base.end());
  }
  const auto width = [&](const Base& base) {
    const Vector3 side = points[base.back()] - points[base[0]];
    return size < 3 ? side.norm() : side.cross(points[base[1]] - points[base[0]]).norm();
  };
  std::vector<Base> bases(drawn.begin(), drawn.end());
  std::stable_sort(bases.begin(), bases.end(),
                   [&](const Base& left, const Base& right) { return width(left) > width(right); });
  bases.resize(std::min(bases.size(), mostBases));
  return bases;
}

class Search {
public:
  Search(const Problem& problem, const Model& model)
      : m_problem(problem), m_model(model), m_judge(problem, model),
        m_isFromSource(problem.sample.size() <= problem.target.cloud().points().size()),
        m_few(m_isFromSource ? problem.sample : problem.target.cloud().points()),
        m_many(m_isFromSource ? problem.target.cloud().points() : problem.sample) {}

  /// Best first.
  std::vector<PointPairing> run(bool searches) const {
    std::vector<PointPairing> found{
        m_judge.refine({m_problem.shape.centre, m_problem.shape.centre})};
    const std::vector<Base> bases =
        searches ? basesOf(m_few, m_model.minimumPairs) : std::vector<Base>();
    constexpr std::size_t batch = 8;
    for (std::size_t first = 0; first < bases.size() && (first == 0 || !isSettled(found[0]));
         first += batch) {
      const auto more = sumOverTasks<Collected<PointPairing>>(
          m_problem.executor, std::min(batch, bases.size() - first),
          [&](auto& part, std::size_t i) { part.values = pairingsFrom(bases[first + i]); });
      found.insert(found.end(), more.values.begin(), more.values.end());
      sort(found);
    }
    return found;
  }

  /// Noise that is small beside the gaps between the points, on more than chance would pair.
  bool isConvincing(const PointPairing& pairing) const {
    return pairing.evidence > convincing &&
           pairing.squaredError <
               static_cast<double>(pairing.pairs.size()) * square(largestNoise * m_judge.spacing());
  }

private:
  static void sort(std::vector<PointPairing>& pairings) {
    std::stable_sort(pairings.begin(), pairings.end(), [](const auto& left, const auto& right) {
      return left.evidence > right.evidence;
    });
  }

  bool isSettled(const PointPairing& best) const {
    return best.evidence > decisive && 4 * best.pairs.size() > 3 * m_few.size();
  }

  /// Whether the last point of `image` lies from the others as its partner does in `base`.
  bool fits(const Base& base, const Base& image) const {
    const auto length = [](const Cloud& points, const Base& of, std::size_t i, std::size_t j) {
      return (points[of[i]] - points[of[j]]).norm();
    };
    const std::size_t last = image.size() - 1;
    const double scale = m_model.family == Family::Euclidean && last > 0
                             ? length(m_many, image, 0, 1) / length(m_few, base, 0, 1)
                             : 1;
    const double slack = std::min(slackOfRange * m_judge.range(), lengthSlack * m_judge.spacing()) *
                         (m_isFromSource ? 1 : scale);
    for (std::size_t i = 0; i < last; ++i) {
      if (image[i] == image[last] || !(std::abs(length(m_many, image, i, last) -
                                                scale * length(m_few, base, i, last)) < slack)) {
        return false;
      }
    }
    return true;
  }

  void extend(const Base& base, Base& image, std::vector<PointPairing>& unrefined) const {
    if (image.size() == base.size()) {
      Moments moments;
      for (std::size_t i = 0; i < base.size(); ++i) {
        moments += m_isFromSource ? Moments::ofPair(m_few[base[i]], m_many[image[i]], 1)
                                  : Moments::ofPair(m_many[image[i]], m_few[base[i]], 1);
      }
      unrefined.push_back(m_judge.pairAt(poseFor(m_model, moments, m_problem.shape.centre)));
      return;
    }
    for (std::size_t next = 0; next < m_many.size(); ++next) {
      image.push_back(next);
      if (fits(base, image)) {
        extend(base, image, unrefined);
      }
      image.pop_back();
    }
  }

  std::vector<PointPairing> pairingsFrom(const Base& base) const {
    constexpr std::size_t mostRefined = 24; // as many as a cube has turns
    std::vector<PointPairing> pairings;
    Base image;
    extend(base, image, pairings);
    sort(pairings);
    pairings.resize(std::min(pairings.size(), mostRefined));
    for (PointPairing& pairing : pairings) {
      pairing = m_judge.refine(pairing.pose);
    }
    return pairings;
  }

  const Problem& m_problem;
  const Model& m_model;
  PairingJudge m_judge;
  bool m_isFromSource; ///< bases come from the smaller set, where more points have partners
  const Cloud& m_few;
  const Cloud& m_many;
};

/// Whether they differ by more than a pair at the edge of the noise.
bool contradict(const PointPairing& one, const PointPairing& other) {
  const auto shared = std::count_if(one.pairs.begin(), one.pairs.end(), [&](const auto& pair) {
    return std::find(other.pairs.begin(), other.pairs.end(), pair) != other.pairs.end();
  });
  return static_cast<std::size_t>(shared) + 1 < std::min(one.pairs.size(), other.pairs.size());
}

std::optional<double> betterScaleThan(const PointPairing& rigid, const Problem& problem,
                                      bool searches) {
  const Search search(problem,
                      findModel(problem.model.dimension, Family::Euclidean, problem.model.axis));
  const PointPairing scaled = search.run(searches).front();
  const bool isFarBetter = search.isConvincing(scaled) &&
                           scaled.evidence > std::max(rigid.evidence, 0.0) + 2 * convincing;
  return isFarBetter && std::abs(std::log(scaled.pose.scale)) > leastScaleWorthNaming
             ? std::optional(scaled.pose.scale)
             : std::nullopt;
}

std::shared_ptr<const std::vector<MatchedPatch>> patchesOf(const Problem& problem,
                                                           const PointPairing& pairing) {
  auto patches = std::make_shared<std::vector<MatchedPatch>>();
  for (const auto& [from, to] : pairing.pairs) {
    const Vector3 moved = pairing.pose(problem.sample[from]);
    MatchedPatch& patch = patches->emplace_back(MatchedPatch{{}, moved - pairing.pose.position});
    patch.equations.add(patch.leverArm, problem.target.cloud().points()[to] - moved,
                        Matrix3::Identity(), pairing.pose.scale * problem.shape.radius,
                        problem.arrays ? problem.arrays->weight(from) : 1);
  }
  return patches;
}

} // namespace

std::optional<PairedPoints> pairPoints(const Problem& problem, bool searches) {
  const std::size_t targetCount = problem.target.cloud().points().size();
  if (problem.target.isMesh() || std::max(problem.sample.size(), targetCount) > mostLandmarks) {
    return std::nullopt;
  }
  const Search search(problem, problem.model);
  const std::vector<PointPairing> pairings = search.run(searches);
  const auto close =
      std::find_if(pairings.begin(), pairings.end(), [&](const PointPairing& pairing) {
        return !(pairing.evidence > pairings.front().evidence - clearLead);
      });

  // Among equals, the placement decides.
  const auto moveOf = [&](const PointPairing& pairing) {
    return motionOf(pairing.pose, problem.shape.radius) / problem.shape.radius;
  };
  const PointPairing* chosen = pairings.data();
  for (auto other = pairings.begin(); other != close; ++other) {
    chosen = contradict(*other, *chosen) && moveOf(*other) < moveOf(*chosen) ? &*other : chosen;
  }

  const IcpResult start{chosen->pose, 1, true};
  PairedPoints paired{start, {}, *chosen};
  IcpResult& found = paired.found;
  Diagnosis& diagnosis = paired.diagnosis;
  diagnosis.sharesPoints = true;
  if (problem.arrays && !problem.arrays->weights.empty() && !chosen->pairs.empty()) {
    Moments moments;
    for (const auto& [from, to] : chosen->pairs) {
      moments += Moments::ofPair(problem.sample[from], problem.target.cloud().points()[to],
                                 problem.arrays->weights[from]);
    }
    found.pose = paired.pairing.pose = poseFor(problem.model, moments, problem.shape.centre);
  }
  found.patches = patchesOf(problem, paired.pairing);
  diagnosis.isWeak = !search.isConvincing(*chosen);
  if (moveOf(*chosen) >= furthestStay &&
      std::any_of(pairings.begin(), close,
                  [&](const PointPairing& other) { return contradict(other, *chosen); })) {
    diagnosis.addRival(infinity); // No bend makes other partners the same.
  }
  if (problem.model.family == Family::Rigid) {
    diagnosis.betterScale = betterScaleThan(*chosen, problem, searches);
  }
  constexpr std::size_t fewestOnASurface = 20;
  const bool maySampleASurface = std::min(problem.sample.size(), targetCount) >= fewestOnASurface;
  const bool isUnpaired = chosen->pairs.empty() || (diagnosis.isWeak && !diagnosis.betterScale &&
                                                    (maySampleASurface || !searches));
  return isUnpaired ? std::nullopt : std::optional(paired);
}

} // namespace transformfit
