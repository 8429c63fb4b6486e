#pragma once

#include "core/apply/Quantities.h"
#include "data/Provenance.h"
#include "data/roles/ArrayGroups.h"

namespace transformfit {

/// What a group of arrays stands for.
struct Meaning {
  Role role = Role::None;
  std::vector<int> entries;
  std::vector<int> rivalEntries; ///< another order that it may be in; empty if it is known
  std::string whyLeft;           ///< for one without a role that looks like a direction
};

/// Judged by its attribute, name, type, size and reader.
Meaning guessMeaning(vtkDataSetAttributes& attributes, const ArrayGroup& group,
                     const Provenance& provenance);

/// The group in that role, in the order that its labels or its reader give. It has no entries if
/// its size does not suit the role.
Meaning meaningAs(Role role, const ArrayGroup& group, const Provenance& provenance);

} // namespace transformfit
