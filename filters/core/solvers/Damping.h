#pragma once

#include <algorithm>

namespace transformfit {

/// Marquardt's schedule for the share of its diagonal that is added to a normal matrix. It is 0 for
/// as long as full steps succeed.
class Damping {
public:
  /// `first` is the share after the first step that fails.
  explicit Damping(double first) : m_first(first) {}

  double share() const { return m_share; }
  void relax() { m_share = m_share < 1e-8 ? 0 : m_share / 10; }
  void tighten() { m_share = std::max(m_first, 10 * m_share); }

private:
  double m_first;
  double m_share = 0;
};

} // namespace transformfit
