#include "data/roles/ArrayName.h"

#include "core/base/Text.h"

#include <algorithm>

namespace transformfit {

ArrayName::ArrayName(std::string_view name) : m_text(lowerCase(name)) {
  const auto isUpper = [&](std::size_t i) {
    return i < name.size() && name[i] >= 'A' && name[i] <= 'Z';
  };
  const auto isLower = [&](std::size_t i) {
    return i < name.size() && name[i] >= 'a' && name[i] <= 'z';
  };
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (isUpper(i) || isLower(i)) {
      const bool continues = i > 0 && (isLower(i) ? isLower(i - 1) || isUpper(i - 1)
                                                  : isUpper(i - 1) && !isLower(i + 1));
      (continues ? m_words.back() : m_words.emplace_back()) += m_text[i];
    }
  }
}

bool ArrayName::contains(Words parts) const {
  return std::any_of(parts.begin(), parts.end(),
                     [&](std::string_view part) { return m_text.find(part) != std::string::npos; });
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

bool ArrayName::namesNormals() const {
  const auto last = std::find_if(m_words.rbegin(), m_words.rend(), [](const std::string& word) {
    return !startsWith(word, "vec") && !startsWith(word, "dir");
  });
  return hasWord({"normals"}) ||
         (last != m_words.rend() && (endsWith(*last, "normal") || endsWith(*last, "normals")));
}

bool ArrayName::namesGradient() const {
  const auto isGradOfSymbol = [](const std::string& word) { // as OpenFOAM's "gradp"
    return startsWith(word, "grad") && !startsWith(word, "grade") && !startsWith(word, "gradua") &&
           !startsWith(word, "gradin");
  };
  return contains({"gradient"}) || std::any_of(m_words.begin(), m_words.end(), isGradOfSymbol);
}

bool ArrayName::namesCurl() const {
  return contains({"vorticity"}) || hasWord({"curl"});
}

bool ArrayName::namesDisplacement() const {
  return (contains({"displace", "deflection"}) ||
          hasWord({"dis", "disp", "displ", "deformation"})) &&
         !contains({"veloc", "rate"});
}

bool ArrayName::namesPosition() const {
  const bool namesPlace = contains({"coord", "location", "centroid"}) ||
                          hasWord({"pos", "position", "positions", "center", "centers", "centre",
                                   "centres", "xyz", "points"});
  const bool isRelative =
      contains({"param", "barycentric", "natural", "polar", "spheric", "cylind", "offset", "delta",
                "relative", "resid", "veloc", "accel", "force", "moment", "flux", "direction"}) ||
      hasWord({"local", "pcoords", "diff", "difference", "change", "shift", "to", "from", "vel"});
  return namesPlace && !isRelative && !namesSpread();
}

bool ArrayName::namesVector() const {
  return contains({"vec", "veloc", "force", "moment", "flux", "accel", "direction", "tangent",
                   "torque", "wallshear"}) ||
         hasWord({"vel", "velo", "acc", "dir", "flow", "wind", "traction", "reaction", "wss"}) ||
         (contains({"wall"}) && contains({"shear"})) ||
         (contains({"electric", "magnetic"}) && contains({"field"}));
}

bool ArrayName::namesTensor() const {
  const bool namesKind = contains({"stress", "tensor"}) ||
                         (contains({"strain"}) && !contains({"constrain", "restrain"}));
  return namesKind && (contains({"tensor"}) || !(namesVector() || contains({"shear", "normal"})));
}

bool ArrayName::isTensorSymbol() const {
  return isWord({"sigma", "sig", "epsilon", "eps"});
}

bool ArrayName::namesSpread() const {
  return contains({"error", "uncert", "sigma", "stddev", "stdev", "varian", "magnitude"}) ||
         hasWord({"err", "std", "sd", "var", "rms", "rmse", "max", "min", "abs", "mag"});
}

} // namespace transformfit
