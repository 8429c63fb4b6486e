#include "data/roles/RoleNames.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "data/roles/Entries.h"

namespace transformfit {
namespace {

/// In the order of `Role`.
const std::vector<std::string> roleNames{"none",
                                         "vector",
                                         "normal",
                                         "gradient",
                                         "axial vector",
                                         "tensor",
                                         "gradient tensor",
                                         "position",
                                         "displacement",
                                         "curl",
                                         "engineering strain"};

ChosenRole parseRole(const std::string& name, const std::string& text) {
  const std::string words = lowerCase(trimmed(text));
  std::optional<std::size_t> longest;
  for (std::size_t i = 0; i < roleNames.size(); ++i) {
    if (startsWith(words, roleNames[i]) &&
        (!longest || roleNames[i].size() > roleNames[*longest].size())) {
      longest = i;
    }
  }
  const auto role = static_cast<Role>(longest.value_or(0));
  const std::string order = longest ? words.substr(roleNames[*longest].size()) : words;
  const std::string start = "ArrayRoles gives " + inQuotes(name) + " the role " + inQuotes(text);
  if (!longest || (!order.empty() && !isTensorRole(role))) {
    throw Error(start + ". Give one of these: " + joined(roleNames, ", ") + ".");
  }
  const std::vector<int> entries = parseTensorOrder(order);
  if (entries.empty() && !order.empty()) {
    throw Error(start + ", whose order is not that of a tensor. Name each component once, as in "
                        "\"tensor xx yy zz xy xz yz\" or \"tensor xx yy xy\".");
  }
  if (role == Role::VectorGradient && !entries.empty() && areSymmetric(entries)) {
    throw Error(start + ", but a gradient has a yx beside its xy. Call a symmetric one a tensor.");
  }
  return {name, role, entries};
}

} // namespace

std::vector<ChosenRole> parseRoles(const std::vector<std::string>& texts) {
  if (texts.size() % 2 != 0 && texts != std::vector<std::string>{""}) {
    throw Error("ArrayRoles has " + counted(static_cast<std::int64_t>(texts.size()), "text") +
                ". Give a name and a role for each array, as in [\"U\", \"vector\", \"S\", "
                "\"tensor xx yy xy\"].");
  }
  std::vector<ChosenRole> rows;
  for (std::size_t i = 0; i + 1 < texts.size(); i += 2) {
    const auto hasName = [&](const ChosenRole& row) { return row.name == texts[i]; };
    if (std::any_of(rows.begin(), rows.end(), hasName)) {
      throw Error("ArrayRoles names " + inQuotes(texts[i]) + " twice. Give it one role.");
    }
    rows.push_back(parseRole(texts[i], texts[i + 1]));
  }
  return rows;
}

const char* nameOf(Role role) {
  return roleNames.at(static_cast<std::size_t>(role)).c_str();
}

} // namespace transformfit
