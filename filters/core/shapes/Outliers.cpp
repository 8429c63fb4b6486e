#include "core/shapes/Outliers.h"

#include "core/base/Products.h"
#include "core/base/Quantile.h"
#include "core/base/Text.h"
#include "core/solvers/ClosedForm.h"

#include <numeric>

namespace transformfit {
namespace {

/// From the spatial median, which Weiszfeld's iteration finds. A few outliers hardly move that.
std::vector<double> distancesFromMedian(const Eigen::MatrixXd& scores) {
  constexpr int iterations = 30;
  Eigen::VectorXd distances = scores.rowwise().norm();
  for (int iteration = 0; iteration < iterations && distances.minCoeff() > 0; ++iteration) {
    const Eigen::VectorXd weights = distances.minCoeff() / distances.array();
    const Eigen::RowVectorXd median = transposeTimes(weights / weights.sum(), scores);
    distances = (scores.rowwise() - median).rowwise().norm();
  }
  return {distances.begin(), distances.end()};
}

/// The half of the sample nearest to one specimen. It is of one hand even if the other half is not.
std::vector<std::size_t> halfAbout(const Eigen::MatrixXd& scores, Eigen::Index specimen) {
  const Eigen::VectorXd distances = (scores.rowwise() - scores.row(specimen)).rowwise().norm();
  std::vector<std::size_t> order(distances.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](std::size_t left, std::size_t right) {
    return distances.data()[left] < distances.data()[right];
  });
  order.resize((order.size() + 1) / 2);
  return order;
}

/// Procrustes distances of one specimen from a reference shape: as it is, and after a repair.
class ShapeComparison {
public:
  ShapeComparison(const Superimposition& shapes, std::size_t specimen, const Cloud& reference)
      : m_shapes(shapes), m_specimen(specimen), m_reference(reference),
        m_model(findModel(shapes.dimension(), Family::Rigid)),
        m_moments(shapes.momentsWith(specimen, reference)) {}

  double distance() const { return distanceUnder(solveClosedForm(m_model, m_moments), m_moments); }
  double mirroredDistance() const {
    return distanceUnder(solveMirrored(m_model, m_moments, 0), m_moments);
  }

  struct Swap {
    double distance = infinity;
    std::array<std::size_t, 2> landmarks{};
  };

  /// Two swapped landmarks are among the furthest off, even though they pull the fit.
  Swap bestSwap() const {
    constexpr std::size_t mostTried = 24;
    const PointView& points = m_shapes.pointsOf(m_specimen);
    std::vector<std::pair<double, std::size_t>> worst;
    for (std::size_t i = 0; i < points.size(); ++i) {
      Vector3 offset = m_shapes.mapOf(m_specimen)(points[i]) - m_reference[i];
      offset.z() = m_model.dimension == 2 ? 0 : offset.z();
      if (const double miss = offset.squaredNorm(); std::isfinite(miss)) {
        worst.emplace_back(-miss, i);
      }
    }
    const std::size_t count = std::min(mostTried, worst.size());
    std::partial_sort(worst.begin(), worst.begin() + static_cast<std::ptrdiff_t>(count),
                      worst.end());
    Swap best;
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        const auto [first, second] = std::minmax(worst[i].second, worst[j].second);
        Vector3 between = points[second] - points[first];
        between.z() = m_model.dimension == 2 ? 0 : between.z();
        Moments swapped = m_moments;
        swapped.cross += (m_reference[first] - m_reference[second]) * between.transpose();
        if (const double after = distanceUnder(solveClosedForm(m_model, swapped), swapped);
            after < best.distance) {
          best = {after, {first, second}};
        }
      }
    }
    return best;
  }

private:
  double distanceUnder(const Map& rotation, const Moments& moments) const {
    const double scale = m_shapes.scales() ? 1 / m_shapes.centroidSizeOf(m_specimen) : 1;
    return std::sqrt(std::max(
        0.0, square(scale) * moments.source.scatter.trace() + moments.target.scatter.trace() -
                 2 * scale * moments.cross.cwiseProduct(rotation.linearPart()).sum()));
  }

  const Superimposition& m_shapes;
  std::size_t m_specimen;
  const Cloud& m_reference;
  const Model& m_model;
  Moments m_moments;
};

/// Beyond this distance a specimen is far from the rest. Medians keep outliers from raising it.
double farLimitOf(const std::vector<double>& distances, double typical) {
  constexpr std::size_t fewestForASpread = 5;
  constexpr double deviationsInASigma = 1.4826;
  constexpr double farSigmas = 5;
  constexpr double farMedians = 2.5;
  std::vector<double> deviations(distances.size());
  std::transform(distances.begin(), distances.end(), deviations.begin(),
                 [&](double distance) { return std::abs(distance - typical); });
  return distances.size() < fewestForASpread
             ? infinity
             : std::max(farMedians * typical,
                        typical + farSigmas * deviationsInASigma * medianOf(deviations));
}

} // namespace

Warnings warningsOnOutliers(Executor& executor, const Specimens& specimens,
                            const Superimposition& shapes, const Eigen::MatrixXd& scores) {
  constexpr double roundingOfFloats = 1e-5; // of the size
  const std::vector<double> fromMedian = distancesFromMedian(scores);
  const auto central = std::min_element(fromMedian.begin(), fromMedian.end()) - fromMedian.begin();
  const double rounding = roundingOfFloats * (shapes.scales() ? 1 : shapes.centroidSizeOf(central));
  const double farLimit = farLimitOf(fromMedian, std::max(rounding, medianOf(fromMedian)));

  const Cloud reference = shapes.meanOf(halfAbout(scores, central));
  std::vector<double> distances(shapes.specimenCount());
  executor.forEach(distances.size(), [&](std::size_t i) {
    distances[i] = ShapeComparison(shapes, i, reference).distance();
  });
  const double typical = std::max(rounding, valueAtRank(distances, (distances.size() - 1) / 2));

  const auto examine = [&](Collected<std::string>& warnings, std::size_t i) {
    constexpr double suspect = 1.5;
    const bool isFar = fromMedian[i] > farLimit;
    if (!isFar && distances[i] <= suspect * typical) {
      return;
    }
    // A repair explains a specimen if it leaves no more than this of its distance.
    const double explained = (isFar ? 0.7 : 0.5) * distances[i];
    const ShapeComparison comparison(shapes, i, reference);
    const double mirrored = comparison.mirroredDistance();
    const ShapeComparison::Swap swap = comparison.bestSwap();
    const std::string start = "The specimen in " + specimens.titles[i] +
                              " lies far from the rest: " + formatNumber(distances[i], 3) +
                              " from the central ones, where " + formatNumber(typical, 3) +
                              " is typical. ";
    if (mirrored < explained && mirrored <= swap.distance) {
      warnings.values.push_back(start + "It looks mirrored. Reflect it, or leave it out.");
    } else if (swap.distance < explained) {
      warnings.values.push_back(start + "Its landmarks " +
                                specimens.nameOfLandmark(swap.landmarks[0]) + " and " +
                                specimens.nameOfLandmark(swap.landmarks[1]) +
                                " look swapped. Correct their order, or leave it out.");
    } else if (isFar) {
      warnings.values.push_back(start + "Check its landmarks, or leave it out.");
    }
  };
  return sumOverTasks<Collected<std::string>>(executor, distances.size(), examine).values;
}

} // namespace transformfit
