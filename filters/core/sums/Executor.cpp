#include "core/sums/Executor.h"

namespace transformfit {

void Executor::forEach(std::size_t count, const std::function<void(std::size_t)>& task) {
  for (std::size_t index = 0; index < count; ++index) {
    task(index);
  }
}

Executor& serialExecutor() {
  static Executor executor;
  return executor;
}

} // namespace transformfit
