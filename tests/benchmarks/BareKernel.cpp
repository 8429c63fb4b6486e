// What a fit must do with memory, without its arithmetic.

#include "core/base/HugePages.h"
#include "core/sums/Vectorised.h"

#include <algorithm>
#include <atomic>
#include <thread>

namespace {

using namespace transformfit;

/// Calls `loop(first, end)` with a share of `count` on each processor.
template <typename Loop>
void inShares(std::size_t count, const Loop& loop) {
  const std::size_t threadCount = std::max(1U, std::thread::hardware_concurrency());
  std::vector<std::thread> threads;
  threads.reserve(threadCount);
  for (std::size_t part = 0; part < threadCount; ++part) {
    threads.emplace_back([=] {
      vectorised([&] { loop(count * part / threadCount, count * (part + 1) / threadCount); });
    });
  }
  for (std::thread& thread : threads) {
    thread.join();
  }
}

/// Reads both inputs once and writes the points.
template <typename Real>
void passOnce(const Real* source, const Real* target, std::size_t count, double* moved) {
  inShares(count, [=](std::size_t first, std::size_t end) {
#pragma omp simd
    for (std::size_t i = first; i < end; ++i) {
      moved[i] = static_cast<double>(source[i]) + target[i];
    }
  });
}

/// As in a fit, no point can be written before every pair is read.
template <typename Real>
void passTwice(const Real* source, const Real* target, std::size_t count, double* moved) {
  std::atomic<double> someSum = 0;
  inShares(count, [=, &someSum](std::size_t first, std::size_t end) {
    Real own = 0;
#pragma omp simd reduction(+ : own)
    for (std::size_t i = first; i < end; ++i) {
      own += target[i] - source[i];
    }
    someSum = own;
  });
  const double shift = someSum;
  inShares(count, [=](std::size_t first, std::size_t end) {
#pragma omp simd
    for (std::size_t i = first; i < end; ++i) {
      moved[i] = source[i] + shift;
    }
  });
}

} // namespace

/// Writes to `moved`, or if that is null, to new memory that it frees again.
extern "C" void bareKernel(const void* source, const void* target, std::size_t count, bool isSingle,
                           int passes, double* moved) {
  auto* output = moved ? moved : static_cast<double*>(allocateLarge(count * sizeof(double)));
  const auto run = [&](auto real) {
    using Real = decltype(real);
    const auto kernel = passes == 1 ? passOnce<Real> : passTwice<Real>;
    kernel(static_cast<const Real*>(source), static_cast<const Real*>(target), count, output);
  };
  isSingle ? run(float()) : run(double());
  if (!moved) {
    releaseLarge(output, count * sizeof(double));
  }
}
