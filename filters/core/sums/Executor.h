#pragma once

#include <cstddef>
#include <cstring>
#include <functional>
#include <string>
#include <type_traits>
#include <vector>

namespace transformfit {

using Bytes = std::string;

/// Where work runs. The caller supplies threads, ranks, progress and abort by overriding this; the
/// base class is one thread on one rank.
class Executor {
public:
  virtual ~Executor() = default;

  /// Calls `task` for each index below `count`, in any order. May throw `Interruption`.
  virtual void forEach(std::size_t count, const std::function<void(std::size_t)>& task);

  /// Throws `Interruption` if the run is to end. For long work outside `forEach`.
  virtual void checkAbort() {}

  /// Announces that the work up to the next call ends at this share of the whole run.
  virtual void beginStage(double /*endFraction*/) {}

  virtual int rank() const { return 0; }
  virtual int rankCount() const { return 1; }

  /// Every rank's message, in rank order. All ranks must call it together.
  virtual std::vector<Bytes> allGather(const Bytes& message) { return {message}; }
};

/// One thread on one rank, for data that every rank holds in full.
Executor& serialExecutor();

/// Fixed-size Eigen types are plain memory but not "trivially copyable", hence the weaker check.
template <typename Value>
void appendBytes(Bytes& bytes, const Value* values, std::size_t count = 1) {
  static_assert(std::is_trivially_destructible_v<Value>);
  if (count > 0) {
    bytes.append(reinterpret_cast<const char*>(values), count * sizeof(Value));
  }
}

template <typename Value, typename Allocator>
void appendValues(std::vector<Value, Allocator>& values, const Bytes& bytes) {
  const std::size_t before = values.size();
  values.resize(before + bytes.size() / sizeof(Value));
  if (!bytes.empty()) {
    std::memcpy(static_cast<void*>(values.data() + before), bytes.data(), bytes.size());
  }
}

/// The values of all ranks, in rank order, on every rank.
template <typename Value, typename Allocator = std::allocator<Value>>
std::vector<Value, Allocator> gatherValues(Executor& executor,
                                           std::vector<Value, Allocator> local) {
  if (executor.rankCount() == 1) {
    return local;
  }
  Bytes message;
  appendBytes(message, local.data(), local.size());
  std::vector<Value, Allocator> all;
  for (const Bytes& received : executor.allGather(message)) {
    appendValues(all, received);
  }
  return all;
}

/// Adds in rank order, so that every rank gets the same bits and takes the same branches.
template <typename Sum>
Sum sumOverRanks(Executor& executor, const Sum& local) {
  Sum total{};
  for (const Sum& part : gatherValues<Sum>(executor, {local})) {
    total += part;
  }
  return total;
}

/// Runs `addTo(sum, index)` for each index and merges in index order, so that the number of
/// threads does not change the result.
template <typename Sum, typename AddTo>
Sum sumOverTasks(Executor& executor, std::size_t count, const AddTo& addTo) {
  std::vector<Sum> parts(count);
  executor.forEach(count, [&](std::size_t index) {
    Sum part{};
    addTo(part, index);
    parts[index] = std::move(part);
  });
  Sum total{};
  for (const Sum& part : parts) {
    total += part;
  }
  return total;
}

/// A "sum" that collects values.
template <typename Value>
struct Collected {
  std::vector<Value> values;
  void operator+=(const Collected& other) {
    values.insert(values.end(), other.values.begin(), other.values.end());
  }
};

/// Calls `task(index)` for each index below `count`, handing `grain` of them to a thread at a time.
template <typename Task>
void forEachIndex(Executor& executor, std::size_t count, std::size_t grain, const Task& task) {
  executor.forEach((count + grain - 1) / grain, [&](std::size_t batch) {
    for (std::size_t i = batch * grain; i < count && i < (batch + 1) * grain; ++i) {
      task(i);
    }
  });
}

} // namespace transformfit
