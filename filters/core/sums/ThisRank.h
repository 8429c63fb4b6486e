#pragma once

#include "core/sums/Executor.h"

namespace transformfit {

/// The threads of one rank, for work that needs no exchange with the others.
class ThisRank : public Executor {
public:
  explicit ThisRank(Executor& executor) : m_executor(executor) {}
  void forEach(std::size_t count, const std::function<void(std::size_t)>& task) override {
    m_executor.forEach(count, task);
  }
  void checkAbort() override { m_executor.checkAbort(); }

private:
  Executor& m_executor;
};

} // namespace transformfit
