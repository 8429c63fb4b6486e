#pragma once

#include "core/apply/Quantities.h"

#include <string>

namespace transformfit {

/// A row of the property `ArrayRoles`.
struct ChosenRole {
  std::string name; ///< of an array, a stem that several share, or several with commas
  Role role = Role::None;
  std::vector<int> entries; ///< empty if no order is given
};

/// From a name, a role, a name and so on. Throws `Error`.
std::vector<ChosenRole> parseRoles(const std::vector<std::string>& texts);

const char* nameOf(Role role);

} // namespace transformfit
