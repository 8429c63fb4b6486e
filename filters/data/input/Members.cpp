#include "data/input/Members.h"

#include "core/base/Text.h"

#include <vtkConvertToMultiBlockDataSet.h>
#include <vtkInformation.h>
#include <vtkMultiBlockDataSet.h>
#include <vtkMultiPieceDataSet.h>

namespace transformfit {
namespace {

/// A reader may leave the other ranks without the structure, or without the names.
std::map<int, std::string> datasetNamesOfAllRanks(Executor& executor, const Blocks& blocks) {
  std::vector<int> indices;
  std::vector<std::string> names;
  for (const auto& [index, name] : blocks.datasetNames) {
    indices.push_back(index);
    names.push_back(name);
  }
  indices = gatherValues(executor, indices);
  std::map<int, std::string> all;
  auto index = indices.begin();
  for (const std::vector<std::string>& ofRank : gatherTexts(executor, names)) {
    for (const std::string& name : ofRank) {
      std::string& kept = all[*index++];
      kept = kept.empty() ? name : kept;
    }
  }
  return all;
}

/// A multiblock takes no other kind of composite as its block.
vtkSmartPointer<vtkDataObject> asBlock(vtkDataObject* input) {
  if (!vtkCompositeDataSet::SafeDownCast(input) || input->IsA("vtkMultiBlockDataSet")) {
    return input;
  }
  if (auto* partitioned = vtkPartitionedDataSet::SafeDownCast(input)) {
    vtkNew<vtkMultiPieceDataSet> pieces;
    for (unsigned int i = 0; i < partitioned->GetNumberOfPartitions(); ++i) {
      pieces->SetPiece(i, partitioned->GetPartitionAsDataObject(i));
    }
    return pieces;
  }
  vtkNew<vtkConvertToMultiBlockDataSet> converter;
  converter->SetInputDataObject(shallowCopyOf(*input));
  converter->Update();
  return converter->GetOutputDataObject(0);
}

} // namespace

Members::Members(Executor& executor, const Blocks& blocks) {
  std::vector<int> filled;
  for (const Block& block : blocks) {
    filled.push_back(block.datasetIndex);
  }
  filled = gatherValues(executor, filled);
  std::sort(filled.begin(), filled.end());

  int number = 0;
  for (const auto& [index, name] : datasetNamesOfAllRanks(executor, blocks)) {
    const std::string title = Block{nullptr, {}, name, 0, number}.title();
    if (std::binary_search(filled.begin(), filled.end(), index)) {
      m_members[index] = size();
      push_back({name.empty() ? std::to_string(number) : name, title, number, {}, !name.empty()});
    } else {
      m_emptyTitles.push_back(title);
    }
    ++number;
  }
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    (*this)[memberOf(blocks[i])].blocks.push_back(i);
  }
}

Members::Members(Run& run, const Blocks& blocks, const std::string& noun)
    : Members(run.executor, blocks) {
  if (size() < 2) {
    throw Error((size() == 1 ? "The Input has one " + noun + ", in " + front().title
                             : "The Input has no " + noun) +
                ", but it takes two or more. " + describeEmpty() +
                "Select several datasets as the Input, or connect composite data with a block for "
                "each " +
                noun + ". To put one scan on its design, use RegisterPointClouds.");
  }
  warnOfEmpty(run.warnings);
}

std::string Members::describeEmpty() const {
  return m_emptyTitles.empty() ? ""
                               : "There are no points in " + joined(m_emptyTitles, ", ") + ". ";
}

void Members::warnOfEmpty(Warnings& warnings) const {
  if (!m_emptyTitles.empty()) {
    warnings.push_back(describeEmpty() + "An empty block takes no part. If it should have points, "
                                         "check the filters before this one.");
  }
}

std::vector<std::string> Members::uniqueNames() const {
  std::vector<std::string> all(size());
  std::transform(begin(), end(), all.begin(), [](const Member& member) { return member.name; });
  return withRepeatsNumbered(std::move(all));
}

std::optional<std::vector<int>> Members::counterpartsIn(const Members& others) const {
  std::map<std::string, int> named;
  std::map<int, int> numbered;
  const std::vector<std::string> otherNames = others.uniqueNames();
  for (int place = 0; place < static_cast<int>(others.size()); ++place) {
    numbered[others[place].number] = place;
    if (others[place].isNamed) {
      named[otherNames[place]] = place;
    }
  }
  const auto placeIn = [](const auto& places, const auto& key) {
    const auto found = places.find(key);
    return found == places.end() ? -1 : found->second;
  };
  std::vector<int> byName;
  std::vector<int> byPosition;
  bool sharesAName = false;
  bool standAlike = size() + m_emptyTitles.size() == others.size() + others.m_emptyTitles.size();
  for (const std::string& name : uniqueNames()) {
    const Member& member = (*this)[byName.size()];
    byName.push_back(member.isNamed ? placeIn(named, name) : -1);
    byPosition.push_back(placeIn(numbered, member.number));
    sharesAName = sharesAName || byName.back() >= 0;
    standAlike = standAlike && (byName.back() < 0 || byName.back() == byPosition.back());
  }
  if (others.size() < 2 || !(standAlike || sharesAName)) {
    return std::nullopt;
  }
  return standAlike ? byPosition : byName;
}

std::vector<std::string> Members::titles() const {
  std::vector<std::string> all(size());
  std::transform(begin(), end(), all.begin(), [](const Member& member) { return member.title; });
  return all;
}

vtkSmartPointer<vtkDataObject> grouped(const std::vector<vtkDataObject*>& inputs,
                                       const std::vector<std::string>& names) {
  vtkNew<vtkMultiBlockDataSet> group;
  for (unsigned int i = 0; i < inputs.size(); ++i) {
    group->SetBlock(i, asBlock(inputs[i]));
    if (i < names.size()) {
      group->GetMetaData(i)->Set(vtkCompositeDataSet::NAME(), names[i]);
    }
  }
  return group;
}

} // namespace transformfit
