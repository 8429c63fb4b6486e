#include "data/input/PairById.h"

#include "core/base/Error.h"
#include "core/base/HugePages.h"
#include "core/base/Text.h"
#include "data/input/Ids.h"
#include "data/input/PointArrays.h"

#include <deque>

namespace transformfit {
namespace {

/// What is sent for a point, followed by its key.
struct Entry {
  Vector3 point;
  std::uint32_t keyLength = 0;
  std::uint32_t block = 0;
  std::uint64_t isCopy = 0;
};

struct Reply {
  Vector3 partner = Vector3::Constant(notANumber);
  std::uint64_t counts = 0;
};

constexpr int nowhere = -1;

struct Outgoing {
  std::vector<Bytes> messages;
  std::vector<std::vector<int>> destinations; ///< for each point of each block
  std::string exampleKey;
};

bool hasNumbers(Executor& executor, const IdColumn& ids) {
  bool found = false;
  for (std::size_t block = 0; block < ids.blocks.size(); ++block) {
    found = requirePointArray(ids.blocks, block, ids.arrayName, ids.property).IsNumeric() || found;
  }
  return onAnyRank(executor, found);
}

Outgoing address(const IdColumn& ids, bool textAsNumbers, std::uint8_t flagsToSkip, int rankCount) {
  Outgoing outgoing{std::vector<Bytes>(rankCount), {}, {}};
  for (std::uint32_t block = 0; block < ids.blocks.size(); ++block) {
    const IdReader reader(requirePointArray(ids.blocks, block, ids.arrayName, ids.property),
                          textAsNumbers);
    std::vector<int>& destinations =
        outgoing.destinations.emplace_back(ids.blocks[block].size(), nowhere);
    for (std::size_t i = 0; i < destinations.size(); ++i) {
      const std::string key = reader.keyOf(i);
      const std::uint8_t flags = ids.ownership.of(block, i);
      if (key.empty() || (flags & flagsToSkip) != 0) {
        continue;
      }
      // The high bits, since the receiver's table uses the low ones.
      destinations[i] = static_cast<int>((std::hash<std::string>()(key) >> 32U) % rankCount);
      const Entry entry{ids.blocks[block].points[i], static_cast<std::uint32_t>(key.size()), block,
                        flags};
      Bytes& message = outgoing.messages[destinations[i]];
      appendBytes(message, &entry);
      message += key;
      if (outgoing.exampleKey.empty()) {
        outgoing.exampleKey = key;
      }
    }
  }
  return outgoing;
}

template <typename Visit>
void forEachEntry(Executor& executor, const std::vector<Bytes>& messages, const Visit& visit) {
  std::size_t visited = 0;
  for (std::size_t sender = 0; sender < messages.size(); ++sender) {
    for (std::string_view rest = messages[sender]; !rest.empty();) {
      Entry entry;
      std::memcpy(static_cast<void*>(&entry), rest.data(), sizeof entry);
      visit(sender, entry, rest.substr(sizeof entry, entry.keyLength));
      rest.remove_prefix(sizeof entry + entry.keyLength);
      if (++visited % (1U << 18U) == 0) {
        executor.checkAbort();
      }
    }
  }
}

/// The point that holds an id on one side.
struct Holder {
  Vector3 point = Vector3::Constant(notANumber);
  std::int32_t sender = nowhere;
  std::uint32_t block = 0;

  /// False for a point on a seam: one that another piece has sent with the same id and position.
  bool claim(std::size_t from, const Entry& entry, std::string_view key, const IdColumn& ids) {
    const bool isFirst = sender == nowhere;
    const bool isOtherPiece = sender != static_cast<std::int32_t>(from) || block != entry.block;
    if (!isFirst && !(isOtherPiece && point == entry.point)) {
      throw Error(repeatedId(key, ids));
    }
    *this = {entry.point, static_cast<std::int32_t>(from), entry.block};
    return isFirst;
  }
};

struct Holders {
  std::string_view key;
  Holder source;
  Holder target;
};

/// An open hash table. The standard one allocates for each id, and macOS 11 has no pool for that.
class HolderTable {
public:
  explicit HolderTable(std::size_t mostKeys) : m_slots(mostKeys + mostKeys / 2 + 1, nullptr) {}

  Holders& operator[](std::string_view key) {
    std::size_t slot = std::hash<std::string_view>()(key) % m_slots.size();
    while (m_slots[slot] && m_slots[slot]->key != key) {
      slot = slot + 1 < m_slots.size() ? slot + 1 : 0;
    }
    if (!m_slots[slot]) {
      m_slots[slot] = &m_holders.emplace_back(Holders{key, {}, {}});
    }
    return *m_slots[slot];
  }

private:
  LargeVector<Holders*> m_slots;
  std::deque<Holders> m_holders;
};

std::size_t mostEntriesIn(const std::vector<Bytes>& messages) {
  std::size_t bytes = 0;
  for (const Bytes& message : messages) {
    bytes += message.size();
  }
  return bytes / sizeof(Entry);
}

std::vector<Bytes> match(Executor& executor, const std::vector<Bytes>& sourceMessages,
                         const std::vector<Bytes>& targetMessages, const IdColumn& source,
                         const IdColumn& target) {
  HolderTable holders(mostEntriesIn(sourceMessages) + mostEntriesIn(targetMessages));
  forEachEntry(executor, targetMessages,
               [&](std::size_t sender, const Entry& entry, std::string_view key) {
                 holders[key].target.claim(sender, entry, key, target);
               });
  std::vector<Bytes> replies(sourceMessages.size());
  forEachEntry(executor, sourceMessages,
               [&](std::size_t sender, const Entry& entry, std::string_view key) {
                 Holders& found = holders[key];
                 const bool isOwn = !entry.isCopy && found.source.claim(sender, entry, key, source);
                 const Reply reply{found.target.point, isOwn && found.target.sender != nowhere};
                 appendBytes(replies[sender], &reply);
               });
  return replies;
}

std::string exampleOf(Executor& executor, const std::string& localKey) {
  for (const Bytes& key : executor.allGather(localKey)) {
    if (!key.empty()) {
      return describeKey(key);
    }
  }
  return describeKey({});
}

} // namespace

std::string repeatedId(std::string_view key, const IdColumn& ids) {
  return "The id " + describeKey(key) + " is repeated in the " + ids.blocks.role + " array " +
         inQuotes(ids.arrayName) + ". Give each point its own id, or set " + ids.property +
         " to another array. For one fit of each trial or specimen, set GroupArray or "
         "FitEachBlock.";
}

std::vector<Partners> pairById(PipelineExecutor& executor, const IdColumn& source,
                               const IdColumn& target) {
  const bool sourceHasNumbers = hasNumbers(executor, source);
  const bool textAsNumbers = hasNumbers(executor, target) || sourceHasNumbers;
  const int ranks = executor.rankCount();
  Outgoing asked = address(source, textAsNumbers, Ownership::Hidden, ranks);
  Outgoing offered = address(target, textAsNumbers, Ownership::Hidden | Ownership::Copy, ranks);
  const std::vector<Bytes> questions = executor.exchange(std::move(asked.messages));
  const std::vector<Bytes> offers = executor.exchange(std::move(offered.messages));
  const std::vector<Bytes> replies =
      executor.exchange(match(executor, questions, offers, source, target));

  std::vector<Partners> partners;
  std::vector<std::size_t> repliesRead(ranks);
  bool anyPair = false;
  for (const std::vector<int>& destinations : asked.destinations) {
    Partners& block = partners.emplace_back();
    block.points.reserve(destinations.size());
    for (const int destination : destinations) {
      Reply reply;
      if (destination != nowhere) {
        std::memcpy(static_cast<void*>(&reply),
                    replies[destination].data() + sizeof reply * repliesRead[destination]++,
                    sizeof reply);
      }
      block.points.push_back(reply.partner);
      block.ignored.push_back(reply.counts ? 0 : 1);
      anyPair = anyPair || reply.counts;
    }
  }
  if (!onAnyRank(executor, anyPair)) {
    const std::string sourceExample = exampleOf(executor, asked.exampleKey);
    const std::string targetExample = exampleOf(executor, offered.exampleKey);
    throw Error("The Input and the Target have no id in common: " + inQuotes(source.arrayName) +
                " has ids such as " + sourceExample + ", and " + inQuotes(target.arrayName) +
                " has ids such as " + targetExample +
                ". Set SourceIdArray and TargetIdArray to arrays that name the same points.");
  }
  return partners;
}

} // namespace transformfit
