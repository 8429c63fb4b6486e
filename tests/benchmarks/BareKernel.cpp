// The least that any fit must do with memory: read both inputs once and write the moved points.

#include "core/HugePages.h"
#include "core/sums/Vectorised.h"

#include <algorithm>
#include <thread>

namespace {

using namespace transformfit;

template <typename Real>
void stream(const Real* source, const Real* target, std::size_t count, double* moved) {
  const std::size_t threadCount = std::max(1U, std::thread::hardware_concurrency());
  std::vector<std::thread> threads;
  threads.reserve(threadCount);
  for (std::size_t part = 0; part < threadCount; ++part) {
    threads.emplace_back([=] {
      vectorised([&] {
        const std::size_t end = count * (part + 1) / threadCount;
#pragma omp simd
        for (std::size_t i = count * part / threadCount; i < end; ++i) {
          moved[i] = static_cast<double>(source[i]) + target[i];
        }
      });
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
}

} // namespace

/// Writes to `moved`, or if that is null, to new memory that it frees again.
extern "C" void bareKernel(const void* source, const void* target, std::size_t count, bool isSingle,
                           double* moved) {
  auto* output = moved ? moved : static_cast<double*>(allocateLarge(count * sizeof(double)));
  if (isSingle) {
    stream(static_cast<const float*>(source), static_cast<const float*>(target), count, output);
  } else {
    stream(static_cast<const double*>(source), static_cast<const double*>(target), count, output);
  }
  if (!moved) {
    releaseLarge(output, count * sizeof(double));
  }
}
