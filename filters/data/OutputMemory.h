#pragma once

#include <cstddef>
#include <memory>

namespace transformfit {

/// The memory of one filter's large output arrays. A block that its last holder lets go comes back
/// here for the next run, because the system takes longer to clear fresh pages than we to fill
/// them. At most one run's worth waits, and only while the filter lives.
class OutputMemory {
public:
  OutputMemory();

  /// Null for a size that is too small to matter. Whoever frees the block calls `release`.
  void* take(std::size_t bytes);

  /// Also frees memory from `malloc`: a VTK array that is resized or refilled gets its next block
  /// from there, and keeps its deleter.
  static void release(void* address);

  /// Frees what the run has not needed.
  void endRun();

  struct Shelf;

private:
  std::shared_ptr<Shelf> m_shelf;
  std::size_t m_taken = 0;
};

} // namespace transformfit
