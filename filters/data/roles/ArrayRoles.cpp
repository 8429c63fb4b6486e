#include "data/roles/ArrayRoles.h"

#include "core/base/Text.h"
#include "data/roles/ArrayName.h"
#include "data/roles/Entries.h"

#include <vtkDataArray.h>
#include <vtkDataSetAttributes.h>

#include <algorithm>
#include <numeric>
#include <optional>
#include <set>

namespace transformfit {
namespace {

using Attributes = vtkDataSetAttributes;
using Labels = ArrayGroup::Labels;

/// For arrays whose names only one solver writes, so that saved copies are known too.
std::optional<Reader> readerByName(const std::string& name) {
  const std::set<std::string> ofLsDyna{"BendingResultant", "NormalResultant", "ShearResultant",
                                       "ElementMisc"};
  return startsWith(name, "grad(")                                   ? Reader::OpenFoam
         : startsWith(withoutDescription(name), "SV_")               ? Reader::Fluent
         : ofLsDyna.count(name) > 0 || startsWith(name, "IntPtData") ? std::optional(Reader::LsDyna)
                                                                     : std::nullopt;
}

/// The reader of a group, and whether that is only a guess.
struct Origin {
  Reader reader = Reader::Other;
  bool isCertain = true;

  Origin(const ArrayGroup& group, const Provenance& provenance) {
    const std::string name = nameOf(*group.arrays[0]);
    if (const std::optional<Reader> named = readerByName(name)) {
      reader = *named;
    } else if (const auto found = provenance.ofArrays.find(name);
               found != provenance.ofArrays.end()) {
      reader = found->second;
    } else if (!ArrayName(name).isWord({"gradient", "gradients"})) { // ParaView's own filter
      // The older Exodus reader keeps the separator of the names that it joins.
      reader = provenance.ofDataset;
      isCertain = reader == Reader::Other || (reader == Reader::Exodus && endsWith(name, "_"));
    }
  }
};

struct Clues : ArrayName {
  Attributes& attributes;
  const ArrayGroup& group;
  Origin origin;
  bool isMaterial; ///< it holds the texture coordinates of one

  bool isFrom(Reader reader) const { return origin.reader == reader && origin.isCertain; }

  bool isActive(int attribute) const {
    return !group.isSplit && attributes.GetAbstractAttribute(attribute) == group.arrays[0];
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

  bool isUnsigned() const { return group.arrays[0]->GetDataTypeMin() == 0; }
  bool has(Labels labels) const { return group.labels == labels; }
  bool isReal() const {
    const int type = group.arrays[0]->GetDataType();
    return type == VTK_FLOAT || type == VTK_DOUBLE;
  }
  bool hasAxisArrays() const { return group.isSplit && has(Labels::Axes); }
  bool hasAxisComponents() const { return !group.isSplit && has(Labels::Axes); }
  bool isTensorShaped() const {
    return group.hasTensorLabels() || (group.size() > 3 && !has(Labels::Axes));
  }

  /// These make a vector of any three names that end in x, y and z, and of nothing else.
  bool readerJoinsAxes() const {
    return origin.reader == Reader::Exodus || origin.reader == Reader::Cgns;
  }

  /// A letter is enough where the field has one meaning for it. Lenses have an fx and an fy,
  /// textures a u and a v, and tables without a header a V1.
  bool isVectorSymbol() const {
    const bool isWhole = group.size() == 3;
    return hasWord({"u"}) ? isWhole || !hasWord({"v"})
                          : isWord({"rf"}) || (!has(Labels::Numbers) &&
                                               (isWord({"v"}) || (isWhole && isWord({"f", "b"}))));
  }

  bool isNormalSymbol() const { return has(Labels::Axes) && group.size() == 3 && isWord({"n"}); }

  bool namesDirection() const {
    return !namesSpread() &&
           (namesVector() || namesDisplacement() || namesNormals() || namesGradient() ||
            namesCurl() || isVectorSymbol() || isNormalSymbol());
  }

  /// Whether anything but its size speaks for a tensor.
  bool isCalledTensor() const {
    return has(Labels::AxisPairs) || namesTensor() || isTensorSymbol() || namesGradient() ||
           (has(Labels::Digits) && isWord({"s", "e", "le", "pe", "t", "tau"})) ||
           (has(Labels::Rows) && (readerJoinsAxes() || origin.reader == Reader::Ioss));
  }
};

struct Rule {
  bool (*applies)(const Clues&);
  Role ofVectors;           ///< for two or three components without the labels of a tensor
  Role ofTensors;           ///< for the rest
  const char* whyLeft = ""; ///< where that is `None`, and a user may have expected otherwise
};

constexpr const char* partOfTensor = "only a part of a tensor";

constexpr const char* ofIntegers = "integers, which nothing marks as a direction";
constexpr const char* ofOtherComponents = "its components are not named for axes";

// The first rule that applies decides, so the strongest evidence comes first.
// clang-format off
const std::vector<Rule> rules{
  // What the reader says.
  {[](const Clues& c) { return c.isOtherAttribute() || c.isMaterial; }, Role::None, Role::None},
  {[](const Clues& c) { return c.isActive(Attributes::NORMALS); }, Role::Normal, Role::None},
  {[](const Clues& c) { return c.isUnsigned() || c.group.arrays[0]->GetDataType() == VTK_ID_TYPE; },
   Role::None, Role::None},
  {[](const Clues& c) { return c.origin.reader == Reader::Ioss && c.group.name == "element_side"; },
   Role::None, Role::None},
  // Its vectors always have three components. Two are a complex number.
  {[](const Clues& c) { return c.isFrom(Reader::EnSight) && !c.group.isSplit && c.group.size() == 2; },
   Role::None, Role::None},
  {[](const Clues& c) { return c.isFrom(Reader::LsDyna) && c.hasTerm({"misc", "intptdata"}); },
   Role::None, Role::None},
  {[](const Clues& c) { return c.isFrom(Reader::LsDyna) && c.hasWord({"resultant", "shear"}); },
   Role::None, Role::None, "in the axes of each element"},
  // These have a component for each species, scalar or slot of memory.
  {[](const Clues& c) {
     return c.isFrom(Reader::Fluent) && c.hasWord({"y", "yi", "species", "uds", "udm"}) &&
            !c.hasWord({"g", "rg"});
   }, Role::None, Role::None},
  {[](const Clues& c) {
     return c.isFrom(Reader::Fluent) && c.hasWord({"g", "rg"}) &&
            (c.isTensorShaped() || c.hasWord({"u", "v", "w"}));
   }, Role::None, Role::None, "a part of several gradients"},
  {[](const Clues& c) { return c.isFrom(Reader::Fluent) && c.hasWord({"g", "rg"}); },
   Role::Gradient, Role::None},
  {[](const Clues& c) {
     return c.isFrom(Reader::Fluent) && !c.namesStatistic() &&
            (c.hasAxisArrays() ? c.group.size() > 1 : c.endsInWord({"v"}));
   }, Role::Vector, Role::None},
  {[](const Clues& c) { return c.origin.reader == Reader::OpenFoam && c.group.name == "C"; },
   Role::Position, Role::Tensor},

  // The names of the components, or the labels of separate arrays.
  {[](const Clues& c) { return c.has(Labels::Channels) && c.namesDirection(); },
   Role::None, Role::None, ofOtherComponents},
  {[](const Clues& c) { return c.has(Labels::Channels); }, Role::None, Role::None},
  {[](const Clues& c) {
     return c.isTensorShaped() && (c.group.isSplit || c.group.size() % 3 != 0) && !c.isCalledTensor();
   }, Role::None, Role::None},
  {[](const Clues& c) { return c.group.hasTensorLabels() && !formTensor(c.group.entries); },
   Role::None, Role::None, partOfTensor},
  {[](const Clues& c) { return c.has(Labels::Numbers) && !c.isTensorShaped() && !c.namesDirection(); },
   Role::None, Role::None},

  // Words for values that do not turn, although they may have a component for each axis.
  {[](const Clues& c) { return c.namesIndices() || (c.namesColourOrTexture() && !c.hasAxisComponents()); },
   Role::None, Role::None},
  {[](const Clues& c) { return c.namesOrientation(); }, Role::None, Role::None, "an orientation"},
  {[](const Clues& c) { return c.namesPrincipalValues(); }, Role::None, Role::None, "principal values"},
  {[](const Clues& c) { return c.namesStatistic(); },
   Role::None, Role::None, "a statistic of each component"},
  {[](const Clues& c) { return c.endsInWord({"radius", "radii", "size", "sizes", "fraction", "fractions"}); },
   Role::None, Role::None, "sizes or shares"},
  {[](const Clues& c) { return c.hasAxisArrays() && (c.namesTensor() || c.isWord({"epsilon", "eps"})); },
   Role::None, Role::None, partOfTensor},
  {[](const Clues& c) { return c.hasAxisArrays() && !c.namesDirection(); },
   Role::None, Role::None, "the name is not that of a direction"},
  {[](const Clues& c) { return c.hasAxisArrays() && c.group.size() == 1; },
   Role::None, Role::None, "only a part of a vector"},

  // Words for what turns.
  {[](const Clues& c) { return c.isTensorShaped() && c.namesGradient(); }, Role::None, Role::VectorGradient},
  {[](const Clues& c) { return c.isTensorShaped() && (c.isCalledTensor() || c.isActive(Attributes::TENSORS)); },
   Role::None, Role::Tensor},
  {[](const Clues& c) { return c.group.size() == 6 && c.namesDisplacement(); }, // with its rotation
   Role::Displacement, Role::Displacement},
  {[](const Clues& c) { return c.isTensorShaped() && !c.isReal(); }, Role::None, Role::None, ofIntegers},
  {[](const Clues& c) { return c.isTensorShaped() && c.has(Labels::Unknown); },
   Role::None, Role::None, ofOtherComponents},
  {[](const Clues& c) { return c.namesNormals() || c.isNormalSymbol(); }, Role::Normal, Role::Tensor},
  {[](const Clues& c) { return c.namesGradient(); }, Role::Gradient, Role::Tensor},
  {[](const Clues& c) { return c.namesCurl(); }, Role::Curl, Role::Tensor},
  {[](const Clues& c) { return c.namesDisplacement(); }, Role::Displacement, Role::Tensor},
  {[](const Clues& c) { return c.namesTensor() && c.endsInWord({"x", "y", "z"}); },
   Role::None, Role::Tensor, partOfTensor},
  // A plane stress has three components, as a vector has.
  {[](const Clues& c) {
     return (c.namesTensor() || c.isTensorSymbol()) && c.group.size() == 3 && c.has(Labels::None) &&
            !c.readerJoinsAxes() && c.origin.reader != Reader::OpenFoam;
   }, Role::Tensor, Role::Tensor},
  {[](const Clues& c) { return !c.group.isSplit && c.namesPosition(); }, Role::Position, Role::Tensor},
  {[](const Clues& c) {
     return c.hasAxisComponents() || c.isActive(Attributes::VECTORS) ||
            c.isActive(Attributes::TANGENTS) || c.namesVector();
   }, Role::Vector, Role::Tensor},
  {[](const Clues& c) { return c.isActive(Attributes::SCALARS); },
   Role::None, Role::Tensor, "the active scalars, as the channels of an image are"},
  {[](const Clues& c) { return c.has(Labels::Unknown); }, Role::None, Role::None, ofOtherComponents},
  {[](const Clues& c) { return c.isVectorSymbol(); }, Role::Vector, Role::Tensor},

  // The shape alone.
  {[](const Clues& c) { return !c.isReal(); }, Role::None, Role::None, ofIntegers},
  {[](const Clues& c) { return c.group.size() == 2; },
   Role::None, Role::None, "two components, which nothing marks as a direction"},
  {[](const Clues& /*any*/) { return true; }, Role::Vector, Role::Tensor},
};
// clang-format on

/// The order of a tensor whose components have no names.
struct Order {
  Reader reader; ///< `Other` stands for any
  std::optional<Role> role;
  const char* entries;
  const char* rival = ""; ///< where that reader's order is not known
};

constexpr const char* byRows = "xx xy xz yx yy yz zx zy zz";
constexpr const char* byColumns = "xx yx zx xy yy zy xz yz zz";

// The first of the right size applies. The EnSight, LS-DYNA and OpenFOAM readers give symmetric
// tensors in VTK's order, Xdmf2 fills them out, and the CGNS reader joins no more than a row.
const std::vector<Order> orders{
    {Reader::OpenFoam, Role::VectorGradient, byColumns},
    {Reader::Ioss, {}, "xx yy zz xy yz zx yx zy xz"},
    {Reader::Other, {}, byRows},
    {Reader::Exodus, {}, "xx yy zz xy xz yz"},
    {Reader::Xdmf3, {}, "xx xy xz yy yz zz"},
    {Reader::Other, {}, "xx yy zz xy yz xz"},
    {Reader::Ioss, {}, "xx yy zz xy yx"},
    {Reader::Other, {}, "xx yy zz xy yx", "xx xy yx yy zz"},
    {Reader::Ioss, Role::VectorGradient, "xx yy xy yx"},
    {Reader::Other, Role::VectorGradient, "xx xy yx yy", "xx yx xy yy"},
    {Reader::Ioss, {}, "xx yy zz xy", "xx yy xy yx"},
    {Reader::Other, {}, "xx yy zz xy", "xx xy yx yy"},
    {Reader::Ioss, {}, "xx yy xy"},
    {Reader::Other, {}, "xx yy xy", "xx xy yy"},
};

Meaning inOrderOf(Reader reader, Role role, std::size_t size) {
  for (const Order& order : orders) {
    std::vector<int> entries = parseTensorOrder(order.entries);
    if (entries.size() == size && (order.reader == reader || order.reader == Reader::Other) &&
        order.role.value_or(role) == role) {
      return {role, std::move(entries), parseTensorOrder(order.rival), {}};
    }
  }
  return {role, {}, {}, {}};
}

Meaning asUnlabelledTensor(Role role, const ArrayGroup& group, const Origin& origin) {
  const auto size = static_cast<std::size_t>(group.size());
  Meaning meaning = inOrderOf(origin.reader, role, size);
  if (!meaning.rivalEntries.empty()) {
    return meaning;
  }
  if (!origin.isCertain || (size == 3 && ArrayName(group.name).isTensorSymbol())) {
    const Meaning plain = inOrderOf(Reader::Other, role, size);
    meaning.rivalEntries = plain.entries == meaning.entries ? plain.rivalEntries : plain.entries;
  } else if (origin.reader == Reader::Other && role == Role::VectorGradient && size == 9 &&
             startsWith(group.name, "grad") && !startsWith(group.name, "gradient")) {
    meaning.rivalEntries = parseTensorOrder(byColumns); // It may have been exported from OpenFOAM.
  } else if (group.labels == Labels::Numbers && group.entries.front() == 1 && size == 6) {
    meaning.rivalEntries = parseTensorOrder("xx yy zz yz xz xy"); // Voigt's
  }
  return meaning;
}

} // namespace

Meaning meaningAs(Role role, const ArrayGroup& group, const Provenance& provenance) {
  Meaning meaning{role, {}, {}, {}};
  if (!isTensorRole(role)) {
    const bool hasRotation = role == Role::Displacement && group.size() == 6 &&
                             !group.hasTensorLabels() && group.labels != Labels::Axes;
    if (group.labels == Labels::Axes && group.size() > 1) {
      const bool hasExtras = *std::max_element(group.entries.begin(), group.entries.end()) > 2;
      meaning.entries = hasExtras && !allowsExtraEntries(role) ? std::vector<int>() : group.entries;
    } else if (hasRotation || ((group.size() == 2 || group.size() == 3) &&
                               !(group.isSplit && group.hasTensorLabels()))) {
      meaning.entries.resize(group.size());
      std::iota(meaning.entries.begin(), meaning.entries.end(), 0);
    }
  } else if (!group.hasTensorLabels() && group.labels != Labels::Axes) {
    meaning = asUnlabelledTensor(role, group, {group, provenance});
  } else if (group.hasTensorLabels() && formTensor(group.entries)) {
    meaning.entries = group.entries;
  }
  if (role == Role::VectorGradient && areSymmetric(meaning.entries)) {
    meaning.role = Role::Tensor; // It must stay symmetric.
  }
  return meaning;
}

Meaning guessMeaning(vtkDataSetAttributes& attributes, const ArrayGroup& group,
                     const Provenance& provenance) {
  if (group.size() > 9 || (group.size() == 1 && !group.isSplit)) {
    return {};
  }
  const Clues clues{ArrayName(withoutDescription(group.name)),
                    attributes,
                    group,
                    {group, provenance},
                    provenance.materials.count(group.name) > 0};
  const Rule& rule = *std::find_if(rules.begin(), rules.end(),
                                   [&](const Rule& next) { return next.applies(clues); });
  const Role role = clues.isTensorShaped() ? rule.ofTensors : rule.ofVectors;
  if (role == Role::None) {
    const bool isLone = group.size() == 1 && !clues.namesDirection() && !clues.namesTensor();
    return {role, {}, {}, isLone ? "" : rule.whyLeft};
  }
  const Meaning meaning = meaningAs(role, group, provenance);
  return meaning.entries.empty()
             ? Meaning{Role::None, {}, {}, "its components do not suit its name"}
             : meaning;
}

} // namespace transformfit
