#include "core/registration/datums/DatumAlignment.h"

#include "core/base/LinearAlgebra.h"
#include "core/base/Products.h"
#include "core/base/Text.h"

namespace transformfit {
namespace {

/// The motions that are still free, as one datum divides them.
struct Division {
  Eigen::MatrixXd fixed;
  Eigen::MatrixXd left;
};

MeshFit fitAt(const MeshScene& scene, const Pose& pose, int side, double cutoff) {
  MeshFit fit;
  fit.result.pose = pose;
  fit.side = side;
  fit.limit = scene.problem().maximumDistance;
  fit.cutoff = cutoff;
  return fit;
}

/// A datum is satisfied by any step that differs in the motions that it leaves. The fixed ones are
/// those that turn the part least, and then shift its centre least. So the others stay as the best
/// fit has them.
Division divide(const Modes& modes) {
  constexpr double costOfTurning = 1e3;
  Eigen::MatrixXd movement = Eigen::MatrixXd::Identity(7, 7);
  movement.diagonal().segment<3>(3).setConstant(costOfTurning);
  const Eigen::Index leftCount = (modes.information < holdingInformation).count();
  Division division{modes.motions.rightCols(modes.motions.cols() - leftCount),
                    modes.motions.leftCols(leftCount)};
  if (division.fixed.size() > 0 && leftCount > 0) {
    division.fixed -=
        times(division.left,
              solveNormalEquations(restricted(movement, division.left),
                                   transposeTimes(division.left, times(movement, division.fixed))));
    division.fixed.colwise().normalize();
  }
  division.left.colwise().normalize();
  return division;
}

/// How many independent ones among these motions turn the part.
int turnsAmong(const Eigen::MatrixXd& motions) {
  constexpr double leastShare = 0.01; // of a motion's square: a turn about an axis 10 radii away
  if (motions.size() == 0) {
    return 0;
  }
  const Eigen::MatrixXd projection =
      propagated(pseudoInverse(transposeTimes(motions, motions)), motions);
  return static_cast<int>(
      (symmetricEigensystem(projection.block(3, 3, 3, 3)).values.array() > leastShare).count());
}

/// One datum's points on its faces.
class DatumStage {
public:
  DatumStage(const MeshScene& scene, const Datum& datum, Samples points)
      : m_scene(scene), m_datum(datum), m_points(std::move(points)) {}

  /// Moves the pose within `free`, and leaves in that what is free afterwards.
  void fit(Pose& pose, Eigen::MatrixXd& free) {
    constexpr int iterationLimit = 40;
    const Eigen::MatrixXd before = free;
    m_fixed.resize(7, 0);
    if (free.size() > 0) {
      MeshIcp icp = measuredAt(pose);
      icp.confineTo(free);
      Division division = divide(icp.modesOf(m_fit));
      m_fixed = std::move(division.fixed);
      free = std::move(division.left);
      if (m_fixed.size() > 0) {
        icp.confineTo(m_fixed);
        icp.refine(executor(), m_fit, m_points.size(), iterationLimit);
        icp.polish(executor(), m_fit, 1);
        pose = m_fit.pose();
      }
    }
    m_turns =
        std::clamp(turnsAmong(before) - turnsAmong(free), 0, static_cast<int>(m_fixed.cols()));
  }

  /// The datum takes the errors in its motions away, and adds its own. `leastNoise` stands in where
  /// it has too few points to show theirs.
  void propagate(PoseErrors& errors, double leastNoise) const {
    constexpr std::size_t fewPoints = 30;
    if (m_fixed.size() == 0 || !m_fit.result.patches) {
      return;
    }
    NormalEquations sum;
    for (const MatchedPatch& patch : *m_fit.result.patches) {
      sum += patch.equations;
    }
    const Eigen::MatrixXd gain =
        propagated(pseudoInverse(restricted(sum.wholeHessian(), m_fixed)), m_fixed);
    const Eigen::MatrixXd kept = Eigen::MatrixXd::Identity(7, 7) - times(gain, sum.wholeHessian());
    const double noise = std::max(m_fit.noise, m_points.size() < fewPoints ? leastNoise : 0);
    const Eigen::MatrixXd independent = square(m_fit.pose().scale * noise) * gain;
    const Eigen::MatrixXd ofPatches =
        errorsOf(m_fit.result, 0, m_fixed, m_scene.problem().shape.radius).held;
    errors.held = propagated(errors.held, kept) +
                  (ofPatches.trace() > independent.trace() ? ofPatches : independent);
    errors.free = propagated(errors.free, kept);
  }

  DatumFit resultAt(const Pose& pose) {
    measuredAt(pose).narrowToNoise(m_fit);
    DatumFit result{m_datum.number, static_cast<int>(m_fixed.cols()) - m_turns, m_turns};
    double squares = 0;
    for (const MeshMatch& match : m_fit.matches) {
      result.pointCount += match.distance < m_fit.cutoff ? 1 : 0;
      squares += match.distance < m_fit.cutoff ? square(pose.scale * match.distance) : 0;
    }
    result.rms = std::sqrt(squares / static_cast<double>(result.pointCount));
    return result;
  }

private:
  Executor& executor() const { return m_scene.problem().executor; }

  MeshIcp measuredAt(const Pose& pose) {
    const Problem& problem = m_scene.problem();
    MeshIcp icp(problem.model, m_points, m_datum.surface, problem.shape.radius, m_scene.band(),
                false);
    m_fit = fitAt(m_scene, pose, 0, m_scene.band());
    icp.measure(executor(), m_fit, m_points.size());
    return icp;
  }

  const MeshScene& m_scene;
  const Datum& m_datum;
  Samples m_points;
  MeshFit m_fit;
  Eigen::MatrixXd m_fixed;
  int m_turns = 0;
};

} // namespace

DatumAlignment alignOnDatums(const MeshScene& scene, const Samples& points, const MeshFit& best,
                             const PoseErrors& errorsOfBest, const std::vector<Datum>& datums) {
  // Later steps leave an earlier datum in place only to first order, so all are fitted again. By
  // the second sweep it is clear which face each point belongs to.
  constexpr int sweepCount = 3;
  constexpr int sweepsThatAssign = 2;
  const Problem& problem = scene.problem();
  const MeshIcp onWhole(problem.model, points, scene.surface(), problem.shape.radius, scene.band(),
                        false);
  DatumAlignment result{best.pose(), errorsOfBest, {}};
  std::vector<DatumStage> stages;
  Eigen::MatrixXd free;
  for (int sweep = 0; sweep < sweepCount; ++sweep) {
    if (sweep < sweepsThatAssign) {
      MeshFit whole = fitAt(scene, result.pose, best.side, best.cutoff);
      onWhole.measure(problem.executor, whole, points.size());
      stages.clear();
      for (const Datum& datum : datums) {
        stages.emplace_back(scene, datum, pointsOn(datum, scene, points, whole));
      }
    }
    free = freeMotions(problem.model, false);
    for (DatumStage& stage : stages) {
      stage.fit(result.pose, free);
    }
  }
  for (DatumStage& stage : stages) {
    stage.propagate(result.errors, best.noise);
    result.fits.push_back(stage.resultAt(result.pose));
  }
  result.errors.freeCount = std::min(result.errors.freeCount, static_cast<int>(free.cols()));
  if (result.errors.freeCount == 0) {
    result.errors.free.setZero();
  }
  return result;
}

std::string summarise(const DatumFit& fit) {
  std::vector<std::string> motions;
  for (const auto& [count, noun] : {std::pair(fit.shifts, "shift"), std::pair(fit.turns, "turn")}) {
    if (count > 0) {
      motions.push_back(counted(count, noun));
    }
  }
  return "Datum " + std::to_string(fit.number) + " fixed " +
         (motions.empty() ? "nothing that was free" : joined(motions, " and ")) + ": RMS " +
         formatNumber(fit.rms, 3) + " of " + counted(fit.pointCount, "point");
}

} // namespace transformfit
