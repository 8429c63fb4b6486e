#include "data/input/ValueNumbers.h"

#include "data/input/Ids.h"
#include "data/input/PointArrays.h"
#include "data/parallel/PipelineExecutor.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <numeric>
#include <unordered_map>

namespace transformfit {
namespace {

class KeyList {
public:
  int numberOf(const std::string& key) {
    const auto [entry, isNew] = m_numbers.try_emplace(key, static_cast<int>(keys.size()));
    if (isNew) {
      keys.push_back(key);
    }
    return entry->second;
  }

  std::vector<std::string> keys;

private:
  std::unordered_map<std::string, int> m_numbers;
};

} // namespace

ValueNumbers::ValueNumbers(Executor& executor, const Blocks& blocks, const std::string& array,
                           const std::string& property) {
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    isNumeric = requirePointArray(blocks, block, array, property).IsNumeric() || isNumeric;
  }
  isNumeric = onAnyRank(executor, isNumeric);
  KeyList own;
  ofPoints.reserve(blocks.localPointCount());
  std::string previous;
  int number = noGroup;
  for (std::size_t block = 0; block < blocks.size(); ++block) {
    const IdReader reader(requirePointArray(blocks, block, array, property), isNumeric);
    for (std::size_t i = 0; i < blocks[block].size(); ++i) {
      if (std::string key = reader.keyOf(i); key != previous) {
        number = key.empty() ? noGroup : own.numberOf(key);
        previous = std::move(key);
      }
      ofPoints.push_back(number);
    }
    executor.checkAbort();
  }
  if (executor.rankCount() == 1) {
    keys = std::move(own.keys);
    return;
  }

  // A key may hold any byte, so its length goes apart.
  Bytes message;
  std::vector<std::size_t> lengths;
  for (const std::string& key : own.keys) {
    message += key;
    lengths.push_back(key.size());
  }
  const std::vector<Bytes> messages = executor.allGather(message);
  const Bytes joinedKeys = std::accumulate(messages.begin(), messages.end(), Bytes());
  KeyList all;
  std::size_t start = 0;
  for (const std::size_t length : gatherValues(executor, lengths)) {
    all.numberOf(joinedKeys.substr(start, length));
    start += length;
  }
  GroupNumbers inAll(own.keys.size());
  std::transform(own.keys.begin(), own.keys.end(), inAll.begin(),
                 [&](const std::string& key) { return all.numberOf(key); });
  renumber(inAll);
  keys = std::move(all.keys);
}

void ValueNumbers::renumber(const GroupNumbers& newNumbers) {
  for (int& number : ofPoints) {
    number = number == noGroup ? noGroup : newNumbers[number];
  }
}

void ValueNumbers::sort() {
  if (std::is_sorted(keys.begin(), keys.end(), isKeyBefore)) {
    return;
  }
  GroupNumbers order(keys.size());
  std::iota(order.begin(), order.end(), 0);
  std::sort(order.begin(), order.end(),
            [this](int left, int right) { return isKeyBefore(keys[left], keys[right]); });
  GroupNumbers places(keys.size());
  std::vector<std::string> sorted;
  for (const int number : order) {
    places[number] = static_cast<int>(sorted.size());
    sorted.push_back(std::move(keys[number]));
  }
  keys = std::move(sorted);
  renumber(places);
}

GroupNumbers ValueNumbers::numbersIn(const ValueNumbers& others) const {
  const auto comparable = [textAsNumbers = isNumeric != others.isNumeric](const std::string& key) {
    return textAsNumbers ? keyOfText(textOfKey(key), true) : key;
  };
  std::unordered_map<std::string, int> numbers;
  for (std::size_t number = 0; number < others.keys.size(); ++number) {
    numbers.emplace(comparable(others.keys[number]), static_cast<int>(number));
  }
  GroupNumbers found(keys.size());
  std::transform(keys.begin(), keys.end(), found.begin(), [&](const std::string& key) {
    const auto entry = numbers.find(comparable(key));
    return entry == numbers.end() ? noGroup : entry->second;
  });
  return found;
}

bool allHaveArray(Executor& executor, const Blocks& blocks, const std::string& array) {
  const auto lacksIt = [&](const Block& block) {
    vtkAbstractArray* values = block.data->GetPointData()->GetAbstractArray(array.c_str());
    return !values || values->GetNumberOfComponents() != 1 ||
           static_cast<std::size_t>(values->GetNumberOfTuples()) != block.size();
  };
  return !onAnyRank(executor, std::any_of(blocks.begin(), blocks.end(), lacksIt));
}

} // namespace transformfit
