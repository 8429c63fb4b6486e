#include "io/text/ColumnNames.h"

#include "core/base/Text.h"
#include "io/text/Lines.h"

#include <algorithm>

namespace transformfit {

Words wordsOf(std::string_view name) {
  constexpr std::size_t longestName = 200;
  name = name.substr(0, longestName);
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
  return words;
}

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

bool hasListed(const Words& words, std::string_view list) {
  return std::any_of(words.begin(), words.end(),
                     [&](const std::string& word) { return isListed(word, list); });
}

bool isUnit(std::string_view text) {
  const std::vector<std::string_view> words = splitWords(text, " ()[]");
  return words.size() == 1 &&
         isListed(lowerCase(words[0]), "m mm cm dm km um µm μm nm ft in inch px pixels deg degrees "
                                       "metre metres meter meters micron microns");
}

std::string unitOf(std::string_view name) {
  const std::vector<std::string_view> words = splitWords(name, " ()[]_");
  std::string unit = words.size() > 1 && isUnit(words.back()) ? lowerCase(words.back()) : "";
  for (const std::string_view spellings : {"m metre metres meter meters", "um µm μm micron microns",
                                           "in inch", "px pixels", "deg degrees"}) {
    if (isListed(unit, spellings)) {
      return std::string(spellings.substr(0, spellings.find(' ')));
    }
  }
  return unit;
}

bool isHeightName(const Words& words) {
  return hasListed(words, "h ht hgt rl el level height elev elevation alt altitude altura altitud "
                          "cota quota höhe hoehe hoogte hauteur") &&
         !hasListed(words, "antenna ant instrument inst target pole rod prism") &&
         !isOtherVectorName(words);
}

bool isOtherVectorName(const Words& words) {
  return hasListed(
      words, "error errors err rms rmse sd std stdev stddev sigma sig se var variance "
             "precision accuracy acc uncertainty residual residuals resid res d delta "
             "diff dev deviation offset shift displacement disp n normal normals v vel velocity "
             "acceleration force direction dir gradient grad rotation rot angle "
             "scale size weight score strain stress epsilon eps");
}

bool isOtherScalarName(const Words& words) {
  // Beside other words, a single letter may be any abbreviation.
  return (words.size() == 1 && isListed(words[0], "t w")) ||
         hasListed(words, "time timestamp date duration ms frame weights confidence likelihood "
                          "probability quality id index count number trial subject session group "
                          "class type code flag enable enabled valid visible excluded target area "
                          "radius diameter width pupil intensity mean min max specimen subj "
                          "participant patient animal individual scan condition run");
}

bool isTotalName(std::string_view name) {
  constexpr std::size_t longest = 7;
  return name.size() <= longest && isListed(lowerCase(name), "total sum mean average avg");
}

bool isSpecimenName(std::string_view name) {
  Words words = wordsOf(name);
  if (words.size() == 2 && isListed(words[1], "id name no nr num number code label index")) {
    words.pop_back();
  }
  return words.size() == 1 &&
         isListed(words[0], "specimen specimens spec subject subj scan individual indiv ind "
                            "participant patient animal sample");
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
