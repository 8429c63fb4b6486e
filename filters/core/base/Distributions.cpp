#include "core/base/Distributions.h"

#include <boost/math/distributions/fisher_f.hpp>
#include <boost/math/distributions/students_t.hpp>

#include <algorithm>
#include <array>
#include <limits>

namespace transformfit {
namespace {

namespace policies = boost::math::policies;
using Quiet = policies::policy<
    policies::domain_error<policies::ignore_error>, policies::pole_error<policies::ignore_error>,
    policies::overflow_error<policies::ignore_error>,
    policies::evaluation_error<policies::ignore_error>, policies::promote_double<false>>;
using FDistribution = boost::math::fisher_f_distribution<double, Quiet>;

constexpr double undefined = std::numeric_limits<double>::quiet_NaN();

/// A quantile takes microseconds, and many small fits ask for the same few.
class RecentQuantiles {
public:
  using Arguments = std::array<double, 3>;

  template <typename Compute>
  double of(const Arguments& arguments, const Compute& compute) {
    for (std::size_t i = 0; i < std::min(m_count, capacity); ++i) {
      if (m_arguments[i] == arguments) {
        return m_values[i];
      }
    }
    const std::size_t place = m_count++ % capacity;
    m_arguments[place] = arguments;
    return m_values[place] = compute();
  }

private:
  static constexpr std::size_t capacity = 32;
  std::array<Arguments, capacity> m_arguments{};
  std::array<double, capacity> m_values{};
  std::size_t m_count = 0;
};

} // namespace

double studentFactor(double confidenceLevel, double degreesOfFreedom) {
  if (!(degreesOfFreedom > 0)) {
    return undefined;
  }
  thread_local RecentQuantiles recent;
  return recent.of({confidenceLevel, degreesOfFreedom, 0}, [&] {
    const boost::math::students_t_distribution<double, Quiet> student(degreesOfFreedom);
    return quantile(complement(student, (1 - confidenceLevel) / 2));
  });
}

double chiSquareTail(double statistic, double degreesOfFreedom) {
  if (!(degreesOfFreedom > 0 && statistic >= 0)) {
    return undefined;
  }
  return std::isinf(statistic) ? 0
                               : boost::math::gamma_q(degreesOfFreedom / 2, statistic / 2, Quiet());
}

double chiSquareQuantile(double tail, double degreesOfFreedom) {
  return 2 * boost::math::gamma_q_inv(degreesOfFreedom / 2, tail, Quiet());
}

double normalQuantile(double tail) {
  return std::sqrt(2.0) * boost::math::erfc_inv(2 * tail, Quiet());
}

double fTail(double statistic, double numeratorDegrees, double denominatorDegrees) {
  if (!(numeratorDegrees > 0 && denominatorDegrees > 0 && statistic >= 0)) {
    return undefined;
  }
  return std::isinf(statistic)
             ? 0
             : cdf(complement(FDistribution(numeratorDegrees, denominatorDegrees), statistic));
}

double fQuantile(double tail, double numeratorDegrees, double denominatorDegrees) {
  thread_local RecentQuantiles recent;
  const double share = recent.of({tail, numeratorDegrees, denominatorDegrees}, [&] {
    return boost::math::ibeta_inv(denominatorDegrees / 2, numeratorDegrees / 2, tail, Quiet());
  });
  return denominatorDegrees * (1 - share) / (numeratorDegrees * share);
}

double binomialTail(double successes, double trials, double chance) {
  return successes <= 0 ? 1
                        : boost::math::ibeta(successes, trials - successes + 1, chance, Quiet());
}

double logGamma(double value) {
  return boost::math::lgamma(value, Quiet());
}

double logChoose(double total, double chosen) {
  return logGamma(total + 1) - logGamma(chosen + 1) - logGamma(total - chosen + 1);
}

} // namespace transformfit
