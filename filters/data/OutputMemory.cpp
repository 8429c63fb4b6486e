#include "data/OutputMemory.h"

#include "core/HugePages.h"

#include <algorithm>
#include <mutex>
#include <new>
#include <utility>

namespace transformfit {
namespace {

constexpr std::size_t smallestBlock = std::size_t{4} << 20U;

/// Stands before each block, since VTK hands a deleter nothing but the address. A block starts a
/// page: large inputs start just after one, and a load waits for any recent store to the same place
/// in another page, so an output must not run a little ahead of them.
struct alignas(4096) Label {
  std::weak_ptr<OutputMemory::Shelf> shelf;
  std::size_t bytes = 0;
};

struct Disposal {
  void operator()(Label* label) const {
    label->~Label();
    ::operator delete (label, std::align_val_t{alignof(Label)});
  }
};

using Block = std::unique_ptr<Label, Disposal>;

} // namespace

struct OutputMemory::Shelf {
  std::mutex mutex;
  std::vector<Block> blocks;
  std::size_t room = 0;
};

OutputMemory::OutputMemory() : m_shelf(std::make_shared<Shelf>()) {}

void* OutputMemory::take(std::size_t bytes) {
  if (bytes < smallestBlock) {
    return nullptr;
  }
  m_taken += bytes;
  const std::lock_guard lock(m_shelf->mutex);
  for (Block& block : m_shelf->blocks) {
    if (block && block->bytes == bytes) {
      return block.release() + 1;
    }
  }
  void* memory = ::operator new (sizeof(Label) + bytes, std::align_val_t{alignof(Label)});
  preferHugePages(memory, sizeof(Label) + bytes);
  return new (memory) Label{m_shelf, bytes} + 1;
}

void OutputMemory::release(void* block) {
  Block owned(block ? static_cast<Label*>(block) - 1 : nullptr);
  if (const std::shared_ptr<Shelf> shelf = owned ? owned->shelf.lock() : nullptr) {
    const std::lock_guard lock(shelf->mutex);
    if (owned->bytes <= shelf->room) {
      offerPages(block, owned->bytes);
      shelf->room -= owned->bytes;
      shelf->blocks.push_back(std::move(owned));
    }
  }
}

void OutputMemory::endRun() {
  const std::lock_guard lock(m_shelf->mutex);
  m_shelf->blocks.clear();
  m_shelf->room = std::exchange(m_taken, 0);
}

} // namespace transformfit
