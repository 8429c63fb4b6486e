#include "data/parallel/Workers.h"

#include <chrono>
#include <system_error>

namespace transformfit {

Workers::Workers(int helperCount) {
  try {
    for (int i = 0; i < helperCount; ++i) {
      m_helpers.emplace_back([this] { serve(); });
    }
  } catch (const std::system_error&) {
    return; // The system allows no more threads, and fewer do the same work.
  }
}

Workers::~Workers() {
  {
    const std::lock_guard lock(m_mutex);
    m_isClosing = true;
    ++m_round;
  }
  m_wake.notify_all();
  for (std::thread& helper : m_helpers) {
    helper.join();
  }
}

void Workers::serve() {
  using Clock = std::chrono::steady_clock;
  for (std::uint64_t served = 0;;) {
    // The next loop usually follows sooner than a sleeping thread wakes.
    const auto patience = Clock::now() + std::chrono::milliseconds(1);
    while (m_round == served && Clock::now() < patience) {
      std::this_thread::yield();
    }
    std::unique_lock lock(m_mutex);
    m_wake.wait(lock, [&] { return m_round != served; });
    if (m_isClosing) {
      return;
    }
    served = m_round;
    if (const std::function<void()>* work = m_work) {
      ++m_busy;
      lock.unlock();
      (*work)();
      --m_busy;
    }
  }
}

void Workers::run(const std::function<void()>& work) {
  std::unique_lock lock(m_mutex);
  m_work = &work;
  ++m_round;
  lock.unlock();
  m_wake.notify_all();
  work();
  lock.lock();
  m_work = nullptr;
  lock.unlock();
  while (m_busy > 0) {
    std::this_thread::yield();
  }
}

} // namespace transformfit
