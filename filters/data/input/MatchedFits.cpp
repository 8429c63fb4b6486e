#include "data/input/MatchedFits.h"

#include "core/base/Text.h"
#include "data/input/Ids.h"

#include <unordered_map>

namespace transformfit {
namespace {

std::string bareFileName(const std::string& name) {
  const std::string_view file =
      trimmed(std::string_view(name).substr(name.find_last_of("/\\") + 1));
  const std::string ending = lowerCase(file.substr(std::min(file.rfind('.'), file.size())));
  constexpr std::array meshEndings{".ply", ".stl", ".obj", ".off", ".pcd", ".xyz", ".pts",
                                   ".e57", ".las", ".vtk", ".vtp", ".vtu", ".csv"};
  const bool isFile = std::count(meshEndings.begin(), meshEndings.end(), ending) > 0;
  return isFile ? std::string(file.substr(0, file.size() - ending.size())) : name;
}

bool isAnyFound(const std::vector<const Trajectory*>& found) {
  return std::any_of(found.begin(), found.end(), [](const Trajectory* one) { return one; });
}

} // namespace

std::vector<const Trajectory*> matchByName(const std::vector<std::string>& names,
                                           const std::vector<Trajectory>& trajectories,
                                           bool areNumbers) {
  std::unordered_map<std::string, const Trajectory*> exact;
  for (const Trajectory& trajectory : trajectories) {
    exact.emplace(keyOfText(trajectory.name, areNumbers), &trajectory);
  }
  std::vector<const Trajectory*> found;
  for (const std::string& name : names) {
    const auto entry = exact.find(keyOfText(name, areNumbers));
    found.push_back(entry == exact.end() ? nullptr : entry->second);
  }
  if (std::count(found.begin(), found.end(), nullptr) == 0) {
    return found;
  }

  // A loose match counts only for a row that is left over, and is the only one.
  const std::set<const Trajectory*> taken(found.begin(), found.end());
  std::unordered_map<std::string, const Trajectory*> loose;
  for (const Trajectory& trajectory : trajectories) {
    if (taken.count(&trajectory) == 0) {
      const auto [entry, isNew] = loose.emplace(bareFileName(trajectory.name), &trajectory);
      entry->second = isNew ? entry->second : nullptr;
    }
  }
  const Trajectory* unnamed = exact.count("") > 0 ? exact.at("") : nullptr;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (!found[i]) {
      const auto entry = loose.find(bareFileName(names[i]));
      found[i] = entry == loose.end() ? unnamed : entry->second;
    }
  }
  return found;
}

MatchedFits::MatchedFits(Run& run, const Blocks& blocks,
                         const std::vector<Trajectory>& trajectories, const std::string& array)
    : groups(run.executor, blocks, array.empty(), array) {
  std::vector<std::string> names = groups.names();
  std::vector<const Trajectory*> found =
      matchByName(names, trajectories, groups.values && groups.values->isNumeric);
  if (groups.values && blocks.isComposite && !isAnyFound(found)) {
    Groups ofBoth(run.executor, blocks, true, array);
    if (auto again = matchByName(ofBoth.names(), trajectories); isAnyFound(again)) {
      groups = std::move(ofBoth);
      names = groups.names();
      found = std::move(again);
    }
  }

  std::vector<std::string> unmatched;
  for (std::size_t group = 0; group < found.size(); ++group) {
    maps.push_back(found[group] ? found[group]->at(run.time) : std::nullopt);
    if (!maps.back()) {
      unmatched.push_back(names[group]);
    }
  }
  if (!unmatched.empty()) {
    run.warnings.push_back("The Fit has no matrix for " +
                           someOf(unmatched, found.size(), groups.noun()) +
                           ", which stayed in place. Its rows have names such as " +
                           inQuotes(trajectories.front().name) + ".");
  }
  groups.warnOfPointsWithoutGroup(run, array);
}

} // namespace transformfit
