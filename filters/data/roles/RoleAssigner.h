#pragma once

#include "data/roles/ArrayRoles.h"
#include "data/roles/RoleNames.h"

#include <set>

namespace transformfit {

/// A group of arrays with its meaning. No array is in two of them.
struct Assignment {
  ArrayGroup group;
  Meaning meaning;
  bool isChosen = false; ///< by the user
};

/// Gives the arrays of an input their roles: those that the user chose, and guesses for the rest.
class RoleAssigner {
public:
  /// `provenance` must outlive it.
  RoleAssigner(std::vector<ChosenRole> chosen, const Provenance& provenance);

  /// Of the arrays with `count` tuples, those that have a role or a reason to lack one.
  std::vector<Assignment> assign(vtkDataSetAttributes& attributes, std::size_t count);

  /// Throws `Error` if a chosen role has suited no array on any rank. It lists those that it would.
  void checkChoices(Executor& executor) const;

private:
  std::optional<Meaning> suit(const ChosenRole& choice, const ArrayGroup& group) const;

  struct Outcome {
    bool isUsed = false;
    std::set<std::string> suitable;
  };

  std::vector<ChosenRole> m_chosen;
  std::vector<Outcome> m_outcomes;
  const Provenance& m_provenance;
};

} // namespace transformfit
