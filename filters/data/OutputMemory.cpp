#include "data/OutputMemory.h"

#include "core/base/HugePages.h"

#include <algorithm>
#include <cstdlib>
#include <mutex>
#include <new>
#include <unordered_map>
#include <utility>

namespace transformfit {
namespace recycling {

constexpr std::size_t smallestBlock = std::size_t{4} << 20U;

/// A block starts a page: large inputs start just after one, and a load waits for any recent store
/// to the same place in another page, so an output must not run a little ahead of them.
constexpr std::align_val_t pageAlignment{4096};

struct Disposal {
  void operator()(void* memory) const { ::operator delete(memory, pageAlignment); }
};

struct Allocation {
  std::unique_ptr<void, Disposal> memory;
  std::size_t bytes = 0;
  std::weak_ptr<OutputMemory::Shelf> shelf;
};

/// The blocks that arrays hold now, by address, since VTK hands a deleter nothing else.
struct BlocksInUse {
  std::mutex mutex;
  std::unordered_map<void*, Allocation> blocks;
};

/// Never destroyed, because arrays may outlive the plugin's static objects.
BlocksInUse& blocksInUse() {
  static auto* const inUse = new BlocksInUse;
  return *inUse;
}

} // namespace recycling

using namespace recycling;

struct OutputMemory::Shelf {
  std::mutex mutex;
  std::vector<Allocation> blocks;
  std::size_t room = 0;

  Allocation takeOut(std::size_t bytes) {
    const std::lock_guard lock(mutex);
    const auto found = std::find_if(blocks.begin(), blocks.end(),
                                    [&](const Allocation& block) { return block.bytes == bytes; });
    return found != blocks.end() ? std::exchange(*found, {}) : Allocation();
  }
};

OutputMemory::OutputMemory() : m_shelf(std::make_shared<Shelf>()) {}

void* OutputMemory::take(std::size_t bytes) {
  if (bytes < smallestBlock) {
    return nullptr;
  }
  m_taken += bytes;
  Allocation block = m_shelf->takeOut(bytes);
  if (!block.memory) {
    block = {{::operator new(bytes, pageAlignment), {}}, bytes, m_shelf};
    preferHugePages(block.memory.get(), bytes);
  }
  void* address = block.memory.get();
  const std::lock_guard lock(blocksInUse().mutex);
  blocksInUse().blocks.emplace(address, std::move(block));
  return address;
}

void OutputMemory::release(void* address) {
  std::unique_lock inUseLock(blocksInUse().mutex);
  auto entry = blocksInUse().blocks.extract(address);
  inUseLock.unlock();
  if (entry.empty()) {
    std::free(address);
    return;
  }
  Allocation& block = entry.mapped();
  if (const std::shared_ptr<Shelf> shelf = block.shelf.lock()) {
    const std::lock_guard lock(shelf->mutex);
    if (block.bytes <= shelf->room) {
      offerPages(address, block.bytes);
      shelf->room -= block.bytes;
      shelf->blocks.push_back(std::move(block));
    }
  }
}

void OutputMemory::endRun() {
  const std::lock_guard lock(m_shelf->mutex);
  m_shelf->blocks.clear();
  m_shelf->room = std::exchange(m_taken, 0);
}

} // namespace transformfit
