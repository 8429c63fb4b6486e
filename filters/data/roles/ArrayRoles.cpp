#include "data/moving/ArrayRoles.h"

#include "core/base/Text.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>

#include <numeric>
#include <set>

namespace transformfit {
namespace {

using Attributes = vtkDataSetAttributes;
using Words = std::initializer_list<std::string_view>;

/// "maxPrincipal_Stress2" has the words max, principal and stress.
std::vector<std::string> wordsOf(std::string_view name) {
  const auto isUpper = [&](std::size_t i) {
    return i < name.size() && name[i] >= 'A' && name[i] <= 'Z';
  };
  const auto isLower = [&](std::size_t i) {
    return i < name.size() && name[i] >= 'a' && name[i] <= 'z';
  };
  std::vector<std::string> words;
  for (std::size_t i = 0; i < name.size(); ++i) {
    if (isUpper(i) || isLower(i)) {
      const bool continues = i > 0 && (isLower(i) ? isLower(i - 1) || isUpper(i - 1)
                                                  : isUpper(i - 1) && !isLower(i + 1));
      (continues ? words.back() : words.emplace_back()) += lowerCase(name.substr(i, 1));
    }
  }
  return words;
}

class Clues {
public:
  Clues(Attributes& attributes, vtkDataArray& array)
      : m_attributes(attributes), m_array(array),
        m_name(lowerCase(array.GetName() ? array.GetName() : "")),
        m_words(wordsOf(array.GetName() ? array.GetName() : "")) {}

  bool isActive(int attribute) const {
    return m_attributes.GetAbstractAttribute(attribute) == &m_array;
  }

  /// Texture coordinates, ids, degrees, weights, and whatever VTK adds next.
  bool isOtherAttribute() const {
    const std::set<int> known{Attributes::SCALARS, Attributes::VECTORS, Attributes::NORMALS,
                              Attributes::TENSORS, Attributes::TANGENTS};
    for (int attribute = 0; attribute < Attributes::NUM_ATTRIBUTES; ++attribute) {
      if (known.count(attribute) == 0 && isActive(attribute)) {
        return true;
      }
    }
    return false;
  }

  bool isUnsigned() const { return m_array.GetDataTypeMin() == 0; }

  bool contains(Words parts) const {
    return std::any_of(parts.begin(), parts.end(), [&](std::string_view part) {
      return m_name.find(part) != std::string::npos;
    });
  }

  bool hasWord(Words words) const {
    return std::find_first_of(m_words.begin(), m_words.end(), words.begin(), words.end()) !=
           m_words.end();
  }

  /// "SurfaceNormal" and "normal_vector" are normals, but "NormalForce" is a force.
  bool namesNormals() const {
    const auto last = std::find_if(m_words.rbegin(), m_words.rend(), [](const std::string& word) {
      return !startsWith(word, "vec") && !startsWith(word, "dir");
    });
    return hasWord({"normals"}) ||
           (last != m_words.rend() && (endsWith(*last, "normal") || endsWith(*last, "normals")));
  }

private:
  Attributes& m_attributes;
  vtkDataArray& m_array;
  std::string m_name;
  std::vector<std::string> m_words;
};

struct Rule {
  bool (*applies)(const Clues&);
  Role ofVectors; ///< for two or three components
  Role ofTensors; ///< for six or nine
};

// The first rule that applies decides.
// clang-format off
const std::array<Rule, 11> rules{{
  {[](const Clues& c) { return c.isOtherAttribute(); }, Role::None, Role::None},
  {[](const Clues& c) { return c.isActive(Attributes::NORMALS); }, Role::Normal, Role::None},
  {[](const Clues& c) {
     return c.isUnsigned() ||
            c.contains({"rgb", "color", "colour", "tcoord", "texture", "texcoord", "degrees"}) ||
            c.hasWord({"hsv", "uv", "ijk", "id", "ids", "index", "indices", "euler", "angles"});
   }, Role::None, Role::None},
  {[](const Clues& c) {
     return c.contains({"principal", "eigen", "eigval", "invariants"}) &&
            !c.contains({"vec", "dir", "axis", "axes", "mode"});
   }, Role::None, Role::None},
  {[](const Clues& c) { return c.namesNormals(); }, Role::Normal, Role::Tensor},
  {[](const Clues& c) { return c.contains({"gradient"}) || c.hasWord({"grad"}); },
   Role::Gradient, Role::VectorGradient},
  {[](const Clues& c) { return c.contains({"vorticity"}) || c.hasWord({"curl"}); },
   Role::AxialVector, Role::Tensor},
  {[](const Clues& c) { return c.isActive(Attributes::VECTORS) || c.isActive(Attributes::TENSORS); },
   Role::Vector, Role::Tensor},
  {[](const Clues& c) { return c.contains({"vec", "veloc", "displ", "force", "moment", "flux"}); },
   Role::Vector, Role::Tensor},
  // The channels of an image, whatever their type.
  {[](const Clues& c) { return c.isActive(Attributes::SCALARS); }, Role::None, Role::Tensor},
  {[](const Clues& /*any*/) { return true; }, Role::Vector, Role::Tensor},
}};
// clang-format on

/// From a name that ends like "XY" or "S12"; -1 for any other.
int entryNamed(const char* name) {
  const std::string text = lowerCase(name ? name : "");
  if (text.size() < 2) {
    return -1;
  }
  const std::string_view axes = "xyz123";
  const std::size_t row = axes.find(text[text.size() - 2]);
  const std::size_t column = axes.find(text.back());
  return row == axes.npos || column == axes.npos ? -1
                                                 : static_cast<int>(3 * (row % 3) + column % 3);
}

} // namespace

Role roleOf(vtkDataSetAttributes& attributes, int index) {
  vtkDataArray* array = attributes.GetArray(index);
  const int size = array ? array->GetNumberOfComponents() : 0;
  if (size != 2 && size != 3 && size != 6 && size != 9) {
    return Role::None;
  }
  const Clues clues(attributes, *array);
  const Rule& rule = *std::find_if(rules.begin(), rules.end(),
                                   [&](const Rule& next) { return next.applies(clues); });
  const Role role = size <= 3 ? rule.ofVectors : rule.ofTensors;
  return role == Role::VectorGradient && size == 6 ? Role::Tensor : role; // It must stay symmetric.
}

std::vector<int> entriesOf(vtkDataArray& array) {
  const int size = array.GetNumberOfComponents();
  std::vector<int> usual(size);
  std::iota(usual.begin(), usual.end(), 0);
  if (size == 6) {
    usual = {0, 4, 8, 1, 5, 2}; // VTK's order: XX, YY, ZZ, XY, YZ, XZ
  }
  // Solvers have orders of their own, which the components' names tell.
  std::vector<int> named;
  for (int component = 0; size > 3 && component < size; ++component) {
    const int entry = entryNamed(array.GetComponentName(component));
    named.push_back(size == 6 && entry > 0 ? std::min(entry, 3 * (entry % 3) + entry / 3) : entry);
  }
  return std::is_permutation(named.begin(), named.end(), usual.begin(), usual.end()) ? named
                                                                                     : usual;
}

const char* nameOf(Role role) {
  constexpr std::array<const char*, 7> names{"no geometry",  "vector", "normal",         "gradient",
                                             "axial vector", "tensor", "gradient tensor"};
  return names.at(static_cast<std::size_t>(role));
}

} // namespace transformfit
