#include "data/input/PairNames.h"

#include "core/base/Text.h"
#include "data/input/Ids.h"
#include "data/input/PointArrays.h"

#include <vtkDataSet.h>
#include <vtkPointData.h>

#include <unordered_map>

namespace transformfit {

PairNames::PairNames(Executor& executor, const Blocks& source, std::string idArray)
    : m_source(source),
      m_idArray(std::move(idArray)), m_firstNumbers{source.pointsOnLowerRanks(executor)} {
  for (const Block& block : source) {
    m_firstNumbers.push_back(m_firstNumbers.back() + static_cast<std::int64_t>(block.size()));
  }
}

std::vector<vtkAbstractArray*> PairNames::arraysOf(std::size_t block) const {
  std::vector<vtkAbstractArray*> arrays;
  if (!m_idArray.empty()) {
    arrays.push_back(&requirePointArray(m_source, block, m_idArray, "SourceIdArray"));
  }
  if (vtkAbstractArray* labels = labelsOf(m_source[block]); labels && m_idArray != "Label") {
    arrays.push_back(labels);
  }
  return arrays;
}

std::string PairNames::nameOf(std::size_t block, std::size_t point) const {
  for (vtkAbstractArray* array : arraysOf(block)) {
    if (const std::string key = IdReader(*array, false).keyOf(point); !key.empty()) {
      return textOfKey(key);
    }
  }
  return std::to_string(m_firstNumbers[block] + static_cast<std::int64_t>(point));
}

std::vector<std::vector<std::size_t>> PairNames::find(const std::set<std::string>& names,
                                                      std::set<std::string>& found) const {
  std::unordered_map<std::string, std::string> ofTexts;
  std::unordered_map<std::string, std::string> ofNumbers;
  for (const std::string& name : names) {
    ofTexts[keyOfText(name, false)] = name;
    ofNumbers[keyOfText(name, true)] = name;
  }
  std::vector<std::vector<std::size_t>> points(m_source.size());
  for (std::size_t block = 0; block < m_source.size() && !names.empty(); ++block) {
    const std::vector<vtkAbstractArray*> arrays = arraysOf(block);
    for (std::size_t i = 0; i < m_source[block].size(); ++i) {
      const auto take = [&](const auto& wanted, const std::string& key) {
        if (const auto entry = wanted.find(key); entry != wanted.end()) {
          found.insert(entry->second);
          points[block].push_back(i);
        }
      };
      bool isNamed = false;
      for (vtkAbstractArray* array : arrays) {
        const std::string key = IdReader(*array, false).keyOf(i);
        isNamed = isNamed || !key.empty();
        take(array->IsNumeric() ? ofNumbers : ofTexts, key);
      }
      if (!isNamed) {
        take(ofNumbers, keyOfInteger(m_firstNumbers[block] + static_cast<std::int64_t>(i)));
      }
    }
    points[block].erase(std::unique(points[block].begin(), points[block].end()),
                        points[block].end());
  }
  return points;
}

} // namespace transformfit
