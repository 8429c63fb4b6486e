#include "PickState.h"

#include "core/base/Text.h"
#include "io/Files.h"
#include "io/formats/LandmarkFile.h"

using namespace transformfit;

namespace {

constexpr const char* excludedColumn = "excluded";

} // namespace

void PickState::add(const Position& position) {
  if (!halfPair) {
    halfPair = position;
    return;
  }
  const int pair = nextPair();
  const int count = std::max(pairCount(), pair + 1);
  sources.resize(count);
  targets.resize(count);
  sources[pair] = *halfPair;
  targets[pair] = position;
  halfPair.reset();
  redone.reset();
}

void PickState::remove(int pair) {
  if (pair < 0 || pair >= pairCount()) {
    return;
  }
  sources.erase(sources.begin() + pair);
  targets.erase(targets.begin() + pair);
  excluded.removeAll(QString::number(pair));
  for (QString& name : excluded) {
    name = name.toInt() > pair ? QString::number(name.toInt() - 1) : name;
  }
  redone.reset();
}

void savePicks(const PickState& picks, const std::string& path) {
  const bool hasExcluded = !picks.excluded.isEmpty();
  std::string text = "label,source_x,source_y,source_z,target_x,target_y,target_z";
  text += hasExcluded ? std::string(",") + excludedColumn + "\n" : "\n";
  for (int pair = 0; pair < picks.pairCount(); ++pair) {
    text += std::to_string(pair);
    for (const Position& position : {picks.sources[pair], picks.targets[pair]}) {
      for (const double value : position) {
        text += "," + formatExactly(value);
      }
    }
    text += !hasExcluded ? "\n" : picks.excluded.contains(QString::number(pair)) ? ",1\n" : ",0\n";
  }
  replaceFile(path, text);
}

PickState loadPicks(const std::string& path) {
  constexpr std::size_t mostPicks = 2000; // Each has a label in the view.
  const std::string bytes = readFile(path);
  LandmarkOptions options;
  const Landmarks sources = parseLandmarks(bytes, path, options);
  if (sources.targetColumns.empty() || sources.points.size() > mostPicks) {
    throw Error(
        sources.targetColumns.empty()
            ? "it holds the points of one side only. Load a file with both, as Save writes it."
            : "it has over " + std::to_string(mostPicks) +
                  " pairs. Open it, and use Fit Transformation.");
  }
  options.pointSet = PointSet::Target;
  const Landmarks targets = parseLandmarks(bytes, path, options);
  const std::vector<double>* flags = nullptr;
  for (const Landmarks::Attribute& column : sources.attributes) {
    flags =
        column.name == excludedColumn ? std::get_if<std::vector<double>>(&column.values) : flags;
  }
  PickState picks;
  for (std::size_t row = 0; row < std::min(sources.points.size(), targets.points.size()); ++row) {
    const Vector3& from = sources.points[row];
    const Vector3& to = targets.points[row];
    if (from.allFinite() && to.allFinite()) {
      if (flags && flags->at(row) == 1) {
        picks.excluded.append(QString::number(picks.pairCount()));
      }
      picks.add({from.x(), from.y(), from.z()});
      picks.add({to.x(), to.y(), to.z()});
    }
  }
  return picks;
}
