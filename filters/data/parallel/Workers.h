#pragma once

#include <atomic>
#include <condition_variable>
#include <functional>
#include <mutex>
#include <thread>
#include <vector>

namespace transformfit {

/// Threads that stay for one run of a filter. The STDThread back end of ParaView 5.11 starts new
/// ones for every loop, which leaves nothing gained on loops of under a millisecond.
class Workers {
public:
  explicit Workers(int helperCount);
  ~Workers();

  /// Runs `work` on the calling thread and on each helper that is ready in time. It must not throw.
  void run(const std::function<void()>& work);

private:
  void serve();

  std::vector<std::thread> m_helpers;
  std::mutex m_mutex;
  std::condition_variable m_wake;
  const std::function<void()>* m_work = nullptr;
  std::atomic<std::uint64_t> m_round{0};
  std::atomic<int> m_busy{0};
  bool m_isClosing = false;
};

} // namespace transformfit
