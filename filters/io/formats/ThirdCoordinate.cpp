#include "io/formats/ThirdCoordinate.h"

#include <algorithm>

namespace transformfit {
namespace {

bool holdsFlags(const Table& table, std::size_t column) {
  for (std::size_t row = 0; row < table.rowCount(); ++row) {
    const std::string_view text = table.cell(row, column);
    if (text != "1" && parseNumber(text, DecimalMark::Auto).value_or(0) != 0) {
      return false;
    }
  }
  return true;
}

/// 2 for z, 1 for a word for height, and else 0.
int thirdAxisLikelihood(const Words& words) {
  return hasListed(words, "z") ? 2 : (isHeightName(words) ? 1 : 0);
}

bool belongsTo(const Words& words, const CoordinateGroup& group, bool isOnlyGroup) {
  // Beside plain x and y, an h is as likely the size of a box, and a level that of a pyramid.
  if (group.naming == CoordinateGroup::Letters && !hasListed(words, "z") &&
      hasListed(words, "h ht hgt el level height hauteur")) {
    return false;
  }
  const auto isInName = [&](const std::string& word) {
    return std::count(words.begin(), words.end(), word) > 0;
  };
  if (!group.stem.empty() && std::all_of(group.stem.begin(), group.stem.end(), isInName)) {
    return true;
  }
  const bool isOnMap = group.stem.empty() && group.naming != CoordinateGroup::Letters;
  return (isOnlyGroup || isOnMap) && !hasListed(words, "source target");
}

} // namespace

std::vector<std::size_t> possibleThirdCoordinates(const Table& table,
                                                  const std::vector<CoordinateGroup>& groups) {
  std::vector<bool> isTaken(table.width());
  for (const CoordinateGroup& group : groups) {
    for (const std::size_t column : group.columns) {
      isTaken[column] = true;
    }
  }
  std::vector<std::size_t> candidates;
  for (std::size_t column = 0; column < table.width(); ++column) {
    const Words words = wordsOf(table.nameOf(column));
    const bool isLetter = words.size() == 1 && words[0].size() == 1; // D may be a depth.
    if (isTaken[column] || (isOtherVectorName(words) && !isLetter) || !table.isNumeric(column)) {
      continue;
    }
    const bool isNamed = thirdAxisLikelihood(words) > 0;
    const bool isCounter = table.rowCount() >= 3 && isIndex(table, column, true);
    const bool isPointNumber = column == 0 && isIndex(table, column, false);
    if (isNamed || (!isOtherScalarName(words) && labelLikelihood(table.nameOf(column)) == 0 &&
                    !isCounter && !isPointNumber && !holdsFlags(table, column))) {
      candidates.push_back(column);
    }
  }
  return candidates;
}

void takeThirdCoordinates(const Table& table, std::vector<CoordinateGroup>& groups,
                          std::vector<std::size_t>& candidates) {
  std::vector<int> likelihoods(table.width());
  for (const std::size_t column : candidates) {
    likelihoods[column] = thirdAxisLikelihood(wordsOf(table.nameOf(column)));
  }
  std::stable_sort(candidates.begin(), candidates.end(),
                   [&](std::size_t a, std::size_t b) { return likelihoods[a] > likelihoods[b]; });
  for (std::size_t i = 0; i < groups.size() && groups.size() <= 2; ++i) {
    std::vector<std::size_t> named;
    for (const std::size_t column : candidates) {
      if (likelihoods[column] > 0 &&
          belongsTo(wordsOf(table.nameOf(column)), groups[i], groups.size() == 1)) {
        named.push_back(column);
      }
    }
    if (groups[i].columns.size() == 2 && !named.empty() &&
        (named.size() == 1 || likelihoods[named[0]] > likelihoods[named[1]])) {
      groups[i].columns.push_back(named[0]);
      candidates.erase(std::find(candidates.begin(), candidates.end(), named[0]));
    }
  }
}

} // namespace transformfit
