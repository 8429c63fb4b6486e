#include "data/input/Groups.h"

#include "core/base/Text.h"
#include "data/input/Ids.h"

namespace transformfit {

Groups::Groups(Executor& executor, const Blocks& blocks, bool byBlock, const std::string& array) {
  if (byBlock) {
    members.emplace(executor, blocks);
  }
  if (array.empty()) {
    ofPoints.resize(blocks.localPointCount());
  } else {
    values.emplace(executor, blocks, array, "GroupArray");
    values->sort();
    ofPoints = std::move(values->ofPoints);
  }
  const auto forEachPoint = [&](const auto& visit) {
    int* number = ofPoints.data();
    for (const Block& block : blocks) {
      const int member = members ? static_cast<int>(members->memberOf(block)) : 0;
      for (const int* end = number + block.size(); number != end; ++number) {
        if (*number != noGroup) {
          visit(Key(member, *number), *number);
        }
      }
    }
  };
  if (!members) {
    for (int value = 0; value < static_cast<int>(values ? values->keys.size() : 1); ++value) {
      keys.emplace_back(0, value);
    }
    return;
  }

  forEachPoint([&](const Key& key, int /*number*/) {
    if (keys.empty() || keys.back() != key) {
      keys.push_back(key);
    }
  });
  keys = gatherValues(executor, std::move(keys));
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  int group = 0;
  forEachPoint([&](const Key& key, int& number) {
    number = group = keys[group] == key ? group : find(key);
  });
}

int Groups::find(const Key& key) const {
  const auto found = std::lower_bound(keys.begin(), keys.end(), key);
  return found != keys.end() && *found == key ? static_cast<int>(found - keys.begin()) : noGroup;
}

std::vector<std::string> Groups::names() const {
  const std::vector<std::string> ofMembers =
      members ? members->uniqueNames() : std::vector<std::string>{""};
  std::vector<std::string> all;
  all.reserve(keys.size());
  for (const auto& [member, value] : keys) {
    all.push_back(ofMembers[member] + (members && values ? "/" : "") +
                  (values ? textOfKey(values->keys[value]) : ""));
  }
  return all;
}

void Groups::warnOfPointsWithoutGroup(Run& run, const std::string& array) const {
  const std::int64_t own = std::count(ofPoints.begin(), ofPoints.end(), noGroup);
  if (const std::int64_t count = sumOverRanks(run.executor, own); count > 0) {
    run.warnings.push_back("Left in place " + counted(count, "point") + " without a value in " +
                           inQuotes(array) + ". Give each point its group.");
  }
}

} // namespace transformfit
