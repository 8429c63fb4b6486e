#include "io/text/CoordinateGroups.h"

#include <algorithm>
#include <array>
#include <map>
#include <tuple>

namespace transformfit {
namespace {

using Naming = CoordinateGroup::Naming;

constexpr std::string_view sourceWords = "source src indep pixel moving from";
constexpr std::string_view targetWords = "target tgt dst dep map fixed to ref reference nominal";

struct AxisName {
  Words stem;
  Naming naming = Naming::Letters;
  int axis = 0;
};

std::optional<AxisName> takeAxisWord(Words words, Naming naming) {
  constexpr std::array<std::array<std::string_view, 3>, 3> axisWords{
      {{"x", "y", "z"},
       {"easting east", "northing north", "elevation elev height altitude alt"},
       {"longitude lon long lng", "latitude lat", ""}}};
  for (auto word = words.begin(); word != words.end(); ++word) {
    for (int axis = 0; axis < 3; ++axis) {
      if (isListed(*word, axisWords.at(naming).at(axis))) {
        words.erase(word);
        const auto isFiller = [](const std::string& other) {
          return isUnit(other) || isListed(other, "coord coords coordinate pos position value");
        };
        words.erase(std::remove_if(words.begin(), words.end(), isFiller), words.end());
        return AxisName{words, naming, axis};
      }
    }
  }
  return std::nullopt;
}

std::optional<AxisName> byCompass(const Words& words) {
  const auto name = takeAxisWord(words, Naming::Compass);
  return name ? name : takeAxisWord(words, Naming::Geographic);
}

std::optional<AxisName> byWord(Words words) {
  if (words.size() == 1 && words[0].size() > 1) { // MAPX and sourcey
    const std::string stem = words[0].substr(0, words[0].size() - 1);
    if (isListed(stem, sourceWords) || isListed(stem, targetWords)) {
      words = {stem, words[0].substr(stem.size())};
    }
  }
  // R numbers its columns from V1, and ParaView from Points:0.
  if (words.size() >= 2 && words.back().size() == 1) {
    const std::string& before = words[words.size() - 2];
    const int axis = words.back()[0] - (before == "v" ? '1' : '0');
    if ((before == "v" || before == "points") && axis >= 0 && axis <= 9) {
      words.resize(words.size() - 2);
      return AxisName{words, Naming::Letters, axis};
    }
  }
  const auto name = takeAxisWord(words, Naming::Letters);
  return name ? name : byCompass(words);
}

/// E and N; or "Y/Northing", where the letter is a country's habit and the word counts.
std::optional<AxisName> asSurveyed(Words words) {
  const bool isInitial = words.size() == 1 || (words.size() == 2 && isUnit(words[1]));
  if (isInitial && isListed(words[0], "e n")) {
    return AxisName{{}, Naming::Compass, words[0] == "e" ? 0 : 1};
  }
  const auto lettered = takeAxisWord(words, Naming::Letters);
  const auto name = lettered ? byCompass(lettered->stem) : std::nullopt;
  const auto height = name ? name : byWord(std::move(words));
  return name || (height && height->axis == 2) ? height : std::nullopt;
}

/// Such as "xs" or "Xref".
std::optional<AxisName> byFirstLetter(Words words) {
  if (words.empty()) {
    return std::nullopt;
  }
  words.push_back(words[0].substr(1));
  words[0].resize(1);
  return takeAxisWord(words, Naming::Letters);
}

/// Such as "px" or "gazex".
std::optional<AxisName> byLastLetter(Words words) {
  if (words.empty()) {
    return std::nullopt;
  }
  words.insert(words.begin(), words[0].substr(words[0].size() - 1));
  words[1].pop_back();
  return takeAxisWord(words, Naming::Letters);
}

using Axes = std::array<std::vector<std::size_t>, 10>;
using AxesByStem = std::map<std::pair<Words, Naming>, Axes>;

void shareHeights(AxesByStem& byStem, bool hasWidth) {
  Axes& plain = byStem[{{}, Naming::Letters}];
  Axes& compass = byStem[{{}, Naming::Compass}];
  Axes& geographic = byStem[{{}, Naming::Geographic}];
  // Easting, Northing, Z and X, Y, Elevation are both common. But x, y, width, height is a box.
  const bool hasMapAxes = !compass[0].empty() || !geographic[0].empty();
  if (plain[0].empty() && compass[2].empty()) {
    compass[2] = plain[2];
  } else if (!hasMapAxes && plain[2].empty() && !hasWidth) {
    plain[2] = compass[2];
  } else if (hasMapAxes && plain[2].empty() && plain[1].size() == 1 && compass[2].size() == 2) {
    // Each set has a height of its own, which follows it.
    const std::size_t own = compass[2][0] > plain[1][0] ? 0 : 1;
    plain[2] = {compass[2][own]};
    compass[2] = {compass[2][1 - own]};
  }
  for (auto& [key, axes] : byStem) {
    const auto withHeight = byStem.find({key.first, Naming::Compass});
    if (key.second == Naming::Geographic && withHeight != byStem.end()) {
      axes[2] = withHeight->second[2];
    }
  }
}

std::optional<PointSet> sideOf(const Words& stem) {
  for (const std::string& word : stem) {
    if (isListed(word, targetWords) || isListed(word, sourceWords)) {
      return isListed(word, targetWords) ? PointSet::Target : PointSet::Source;
    }
  }
  return std::nullopt;
}

std::vector<CoordinateGroup> groupsOf(const AxesByStem& byStem) {
  std::vector<CoordinateGroup> groups;
  for (const auto& [key, axes] : byStem) {
    if (axes[0].empty() || axes[1].empty() || !axes[3].empty()) {
      continue;
    }
    const bool isTwice = axes[0].size() == 2 && axes[1].size() == 2 && axes[2].size() % 2 == 0;
    const std::size_t copies = isTwice ? 2 : 1;
    for (std::size_t copy = 0; copy < copies; ++copy) {
      CoordinateGroup group{key.first, key.second, sideOf(key.first), {}, false};
      for (std::size_t axis = 0; axis < 3 && !axes.at(axis).empty(); ++axis) {
        group.columns.push_back(axes.at(axis)[copy]);
        group.isRepeated = group.isRepeated || axes.at(axis).size() > copies;
      }
      groups.push_back(std::move(group));
    }
  }
  return groups;
}

} // namespace

std::vector<CoordinateGroup> findCoordinateGroups(const std::vector<std::string_view>& names) {
  std::vector<Words> columns;
  bool hasWidth = false;
  for (const std::string_view name : names) {
    hasWidth = hasListed(columns.emplace_back(wordsOf(name)), "width") || hasWidth;
  }
  std::vector<CoordinateGroup> groups;
  const auto addGroups = [&](const auto& readName) {
    AxesByStem byStem;
    for (std::size_t column = 0; column < columns.size(); ++column) {
      if (const auto name = readName(columns[column])) {
        byStem[{name->stem, name->naming}].at(name->axis).push_back(column);
      }
    }
    shareHeights(byStem, hasWidth);
    for (const CoordinateGroup& group : groupsOf(byStem)) {
      groups.push_back(group);
      for (const std::size_t column : group.columns) {
        columns[column].clear();
      }
    }
  };
  // Each way of reading names is bolder than the one before, and gets only what that has left.
  addGroups(byWord);
  addGroups(asSurveyed);
  for (const auto readName : {byFirstLetter, byLastLetter}) {
    if (groups.empty()) {
      addGroups(readName);
    }
  }
  std::sort(groups.begin(), groups.end(),
            [](const auto& a, const auto& b) { return a.columns < b.columns; });
  return groups;
}

std::vector<CoordinateGroup> positionsAmong(std::vector<CoordinateGroup> groups) {
  const auto dropUnlessAll = [&groups](const auto& test) {
    if (!std::all_of(groups.begin(), groups.end(), test)) {
      groups.erase(std::remove_if(groups.begin(), groups.end(), test), groups.end());
    }
  };
  dropUnlessAll([](const CoordinateGroup& group) { return isOtherVectorName(group.stem); });
  // Beside pixels, degrees are the other side. Beside a map's grid they are the same points again.
  if (groups.size() > 2 || std::any_of(groups.begin(), groups.end(), [](const auto& group) {
        return group.naming == Naming::Compass;
      })) {
    dropUnlessAll([](const CoordinateGroup& group) {
      return group.naming == Naming::Geographic && !group.side;
    });
  }
  if (groups.size() == 2) {
    const auto claim = [](const CoordinateGroup& group) { // to be the source
      return std::tuple(group.side == PointSet::Source, !group.side, group.isPlain());
    };
    const bool isSecondSource = claim(groups[1]) > claim(groups[0]);
    groups[0].side = isSecondSource ? PointSet::Target : PointSet::Source;
    groups[1].side = isSecondSource ? PointSet::Source : PointSet::Target;
  }
  return groups;
}

} // namespace transformfit
