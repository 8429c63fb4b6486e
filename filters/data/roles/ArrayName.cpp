#include "data/roles/ArrayName.h"

#include "core/base/Text.h"

#include <algorithm>

namespace transformfit {

ArrayName::ArrayName(std::string_view name) {
  const auto isUpper = [&](std::size_t i) {
    return i < name.size() && name[i] >= 'A' && name[i] <= 'Z';
  };
  const auto isLower = [&](std::size_t i) {
    return i < name.size() && name[i] >= 'a' && name[i] <= 'z';
  };
  const std::string text = lowerCase(name);
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (isUpper(i) || isLower(i)) {
      const bool continues = i > 0 && (isLower(i) ? isLower(i - 1) || isUpper(i - 1)
                                                  : isUpper(i - 1) && !isLower(i + 1));
      (continues ? m_words.back() : m_words.emplace_back()) += text[i];
    }
  }
}

bool ArrayName::hasWord(Words words) const {
  return std::find_first_of(m_words.begin(), m_words.end(), words.begin(), words.end()) !=
         m_words.end();
}

bool ArrayName::isWord(Words words) const {
  return m_words.size() == 1 && hasWord(words);
}

bool ArrayName::endsInWord(Words words) const {
  return !m_words.empty() && std::find(words.begin(), words.end(), m_words.back()) != words.end();
}

bool ArrayName::hasAtWordEnd(Words terms, bool mayStartInWord) const {
  const auto endsIn = [&](std::string_view run, std::string_view term) {
    return mayStartInWord ? endsWith(run, term) : run == term;
  };
  for (auto first = m_words.begin(); first != m_words.end(); ++first) {
    std::string run;
    for (auto last = first; last != m_words.end() && (last == first || !mayStartInWord); ++last) {
      run += *last;
      const std::string_view text = run;
      const std::string_view withoutS = text.substr(0, text.size() - (endsWith(text, "s") ? 1 : 0));
      if (std::any_of(terms.begin(), terms.end(), [&](std::string_view term) {
            return endsIn(text, term) || endsIn(withoutS, term);
          })) {
        return true;
      }
    }
  }
  return false;
}

bool ArrayName::hasTerm(Words terms) const {
  return hasAtWordEnd(terms, false);
}

bool ArrayName::hasNoun(Words nouns) const {
  return hasAtWordEnd(nouns, true);
}

bool ArrayName::namesAxis() const {
  return hasNoun({"vector", "vec", "direction"}) || hasTerm({"vect", "dir", "axis", "axes"});
}

bool ArrayName::namesNormals() const {
  const auto last = std::find_if(m_words.rbegin(), m_words.rend(), [](const std::string& word) {
    return !ArrayName(word).hasTerm({"vec", "vector", "dir", "direction"});
  });
  return hasWord({"normals"}) || (last != m_words.rend() && ArrayName(*last).hasNoun({"normal"}));
}

bool ArrayName::namesGradient() const {
  const auto isGradOfSymbol = [](const std::string& word) { // as OpenFOAM's "gradp"
    return startsWith(word, "grad") && !startsWith(word, "grade") && !startsWith(word, "gradua") &&
           !startsWith(word, "gradin") && !startsWith(word, "gradat");
  };
  return hasNoun({"gradient"}) || std::any_of(m_words.begin(), m_words.end(), isGradOfSymbol);
}

bool ArrayName::namesCurl() const {
  return hasNoun({"vorticity"}) || hasWord({"curl"});
}

bool ArrayName::namesDisplacement() const {
  return (hasNoun({"displacement", "deflection"}) ||
          hasWord({"dis", "disp", "displ", "displace", "depl", "deformation"})) &&
         !namesPhysicalVector() && !hasTerm({"rate"});
}

bool ArrayName::namesPosition() const {
  const bool namesPlace = hasNoun({"coord", "coordinate", "centroid"}) ||
                          hasWord({"pos", "xyz", "points"}) ||
                          hasTerm({"position", "location", "center", "centre"});
  const bool isRelative =
      namesPhysicalVector() || hasNoun({"direction"}) ||
      hasTerm({"param", "parameter", "parametric", "pcoord", "barycentric", "natural", "polar",
               "spherical", "cylindrical", "local", "offset", "delta", "relative", "resid",
               "residual", "diff", "difference", "change", "shift"}) ||
      hasWord({"to", "from"});
  return namesPlace && !isRelative && !namesSpread();
}

bool ArrayName::namesPhysicalVector() const {
  return hasNoun({"velocity", "velocities", "acceleration", "force", "moment", "momentum", "torque",
                  "flux", "fluxes"}) ||
         hasWord({"vel", "velo", "veloc", "acc", "accel", "wind", "wss"}) ||
         hasTerm({"traction", "reaction", "wallshear", "wallshearstress", "electricfield",
                  "magneticfield"}) ||
         (hasWord({"wall"}) && hasWord({"shear"})) ||
         (hasWord({"electric", "magnetic"}) && hasWord({"field"}));
}

bool ArrayName::namesVector() const {
  return namesPhysicalVector() || hasNoun({"vector", "vec", "direction", "tangent"}) ||
         hasTerm({"vect", "dir", "flow"});
}

bool ArrayName::namesTensor() const {
  const bool namesKind = (hasNoun({"stress", "stresses", "strain"}) &&
                          !hasNoun({"distress", "constrain", "restrain"}));
  return hasNoun({"tensor"}) ||
         (namesKind && !namesVector() && !hasTerm({"shear", "normal", "shearstress"}));
}

bool ArrayName::isTensorSymbol() const {
  return isWord({"sigma", "sig", "epsilon", "eps"});
}

bool ArrayName::namesStatistic() const {
  const Words terms{"min",         "max",   "minimum", "maximum",           "std",
                    "stddev",      "stdev", "sd",      "standarddeviation", "variance",
                    "uncertainty", "rms",   "rmse"};
  // "MaxPrincipalDirection" is a direction, and "direction_maximum" a limit.
  return hasTerm(terms) && (endsInWord(terms) || !namesAxis());
}

bool ArrayName::namesSpread() const {
  return namesStatistic() || hasTerm({"error", "err", "uncert", "sigma", "magnitude"}) ||
         hasWord({"var", "abs", "mag"});
}

bool ArrayName::namesPrincipalValues() const {
  return hasTerm({"principal", "eigen", "eigenvalue", "eigenval", "eigval", "invariant"}) &&
         !namesAxis() && !hasTerm({"mode"});
}

bool ArrayName::namesOrientation() const {
  return hasWord({"euler", "angles"}) || hasTerm({"quaternion"});
}

bool ArrayName::namesColourOrTexture() const {
  return hasNoun({"color", "colour", "rgb", "rgba"}) ||
         hasTerm({"tcoord", "texcoord", "texture", "texturecoordinate"}) || hasWord({"hsv", "uv"});
}

bool ArrayName::namesIndices() const {
  return hasWord({"ijk", "id", "ids", "index", "indices", "degrees"});
}

} // namespace transformfit
