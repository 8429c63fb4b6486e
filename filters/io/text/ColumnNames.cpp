#include "io/text/ColumnNames.h"

#include "core/base/Text.h"
#include "io/text/Lines.h"

#include <algorithm>
#include <array>
#include <map>

namespace transformfit {
namespace {

using Words = std::vector<std::string>;

bool isListed(std::string_view word, std::string_view list) {
  for (std::size_t start = 0; start < list.size();) {
    const std::size_t end = std::min(list.find(' ', start), list.size());
    if (list.substr(start, end - start) == word) {
      return true;
    }
    start = end + 1;
  }
  return false;
}

constexpr std::string_view unitNames = "m mm cm dm km um µm μm nm ft in inch px pixels deg degrees "
                                       "metre metres meter meters microns";
constexpr std::string_view sourceWords = "source src indep pixel moving from";
constexpr std::string_view targetWords = "target tgt dst dep map fixed to ref reference";

/// Lower-case words, split at punctuation, digits and inner capitals, without bracketed units.
Words wordsOf(std::string_view name) {
  enum Kind { Gap, Lower, Upper, Digit };
  Words words;
  Kind previous = Gap;
  for (const char character : name.substr(0, name.find_first_of("([", 1))) {
    Kind kind = static_cast<unsigned char>(character) >= 0x80 ? Lower : Gap;
    kind = character >= 'a' && character <= 'z' ? Lower : kind;
    kind = character >= 'A' && character <= 'Z' ? Upper : kind;
    kind = character >= '0' && character <= '9' ? Digit : kind;
    if (kind != Gap && kind != previous && !(previous == Upper && kind == Lower)) {
      words.emplace_back();
    }
    if (kind != Gap) {
      words.back() += lowerCase({&character, 1});
    }
    previous = kind;
  }
  if (words.size() == 1 && words[0].size() > 1) { // MAPX and sourcey
    const std::string stem = words[0].substr(0, words[0].size() - 1);
    if (isListed(stem, sourceWords) || isListed(stem, targetWords)) {
      words = {stem, words[0].substr(stem.size())};
    }
  }
  return words;
}

struct AxisName {
  std::string stem;
  int axis = 0;
};

std::optional<AxisName> readAxisName(Words words) {
  // R numbers its columns from V1, and ParaView from Points:0.
  if (words.size() >= 2 && words.back().size() == 1) {
    const std::string& before = words[words.size() - 2];
    const int axis = words.back()[0] - (before == "v" ? '1' : '0');
    if ((before == "v" || before == "points") && axis >= 0 && axis <= 9) {
      words.resize(words.size() - 2);
      return AxisName{joined(words, " "), axis};
    }
  }
  constexpr std::array<std::string_view, 3> letters{"x", "y", "z"};
  constexpr std::array<std::string_view, 3> compass{"easting east longitude lon long",
                                                    "northing north latitude lat",
                                                    "elevation elev height altitude alt"};
  for (const auto* names : {&letters, &compass}) {
    for (auto word = words.begin(); word != words.end(); ++word) {
      for (int axis = 0; axis < 3; ++axis) {
        if (isListed(*word, (*names)[axis])) {
          words.erase(word);
          const auto isFiller = [](const std::string& other) {
            return isListed(other, unitNames) ||
                   isListed(other, "coord coords coordinate pos position value");
          };
          words.erase(std::remove_if(words.begin(), words.end(), isFiller), words.end());
          return AxisName{joined(words, " ") + (names == &compass ? "(compass)" : ""), axis};
        }
      }
    }
  }
  return std::nullopt;
}

std::optional<PointSet> sideOf(const std::string& stem) {
  for (const std::string_view word : splitWords(stem, " (")) {
    if (isListed(word, targetWords)) {
      return PointSet::Target;
    }
    if (isListed(word, sourceWords)) {
      return PointSet::Source;
    }
  }
  return std::nullopt;
}

} // namespace

std::vector<CoordinateGroup> findCoordinateGroups(const std::vector<std::string_view>& names) {
  constexpr std::size_t longestName = 200;
  std::map<std::string, std::array<std::vector<std::size_t>, 10>> byStem;
  for (std::size_t column = 0; column < names.size(); ++column) {
    if (const auto name = readAxisName(wordsOf(names[column].substr(0, longestName)))) {
      byStem[name->stem][name->axis].push_back(column);
    }
  }
  // E and N are axes only where nothing says more.
  const auto isWhole = [](const auto& entry) {
    return !entry.second[0].empty() && !entry.second[1].empty();
  };
  if (std::none_of(byStem.begin(), byStem.end(), isWhole)) {
    for (std::size_t column = 0; column < names.size(); ++column) {
      const Words words = wordsOf(names[column].substr(0, longestName));
      const bool isInitial =
          words.size() == 1 || (words.size() == 2 && isListed(words[1], unitNames));
      if (isInitial && (words[0] == "e" || words[0] == "n")) {
        byStem["(compass)"][words[0] == "e" ? 0 : 1].push_back(column);
      }
    }
  }
  // Easting, Northing, Z and X, Y, Elevation are both common.
  auto& plain = byStem[""];
  auto& compass = byStem["(compass)"];
  if (plain[0].empty() != compass[0].empty() && plain[2].empty() != compass[2].empty()) {
    plain[2] = compass[2] = plain[2].empty() ? compass[2] : plain[2];
  }

  std::vector<CoordinateGroup> groups;
  for (const auto& [stem, axes] : byStem) {
    if (axes[0].empty() || axes[1].empty() || !axes[3].empty()) {
      continue;
    }
    CoordinateGroup& group = groups.emplace_back(CoordinateGroup{stem, sideOf(stem), {}, false});
    for (std::size_t axis = 0; axis < 3 && !axes[axis].empty(); ++axis) {
      group.columns.push_back(axes[axis][0]);
      group.isRepeated = group.isRepeated || axes[axis].size() > 1;
    }
  }
  return groups;
}

bool CoordinateGroup::isCompass() const {
  return endsWith(stem, "(compass)");
}

std::string unitOf(std::string_view name) {
  const std::vector<std::string_view> words = splitWords(name, " ()[]_");
  std::string unit = words.size() > 1 && isUnit(words.back()) ? lowerCase(words.back()) : "";
  for (const std::string_view spellings :
       {"m metre metres meter meters", "um µm μm microns", "in inch", "px pixels", "deg degrees"}) {
    if (isListed(unit, spellings)) {
      return std::string(spellings.substr(0, spellings.find(' ')));
    }
  }
  return unit;
}

bool isHeightName(std::string_view name) {
  const Words words = wordsOf(name);
  const auto hasAny = [&](std::string_view list) {
    return std::any_of(words.begin(), words.end(),
                       [&](const std::string& word) { return isListed(word, list); });
  };
  return hasAny("h ht hgt rl el level height elev elevation alt altitude") &&
         !hasAny("antenna ant instrument inst target pole rod prism error sd std sigma rms "
                 "precision accuracy");
}

bool isUnit(std::string_view text) {
  const std::vector<std::string_view> words = splitWords(text, " ()[]");
  return words.size() == 1 && isListed(lowerCase(words[0]), unitNames);
}

int labelLikelihood(std::string_view name) {
  const std::string words = joined(wordsOf(name), "_");
  if (isListed(words, "label labels")) {
    return 3;
  }
  if (isListed(words, "name names landmark point_name landmark_name point_label marker")) {
    return 2;
  }
  return isListed(words, "id point point_id pt index idx no nr number lm") ? 1 : 0;
}

} // namespace transformfit
