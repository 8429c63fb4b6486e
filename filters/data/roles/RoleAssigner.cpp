#include "data/roles/RoleAssigner.h"

#include "core/base/Error.h"
#include "core/base/Text.h"
#include "data/Arrays.h"
#include "data/parallel/PipelineExecutor.h"

namespace transformfit {
namespace {

/// Takes assignments for as long as their arrays are free.
struct Claims {
  std::vector<Assignment> assignments;
  std::set<vtkDataArray*> taken;

  bool areFree(const ArrayGroup& group) const {
    return std::none_of(group.arrays.begin(), group.arrays.end(),
                        [&](vtkDataArray* array) { return taken.count(array) > 0; });
  }

  void add(const Assignment& assignment) {
    if (areFree(assignment.group)) {
      taken.insert(assignment.group.arrays.begin(), assignment.group.arrays.end());
      assignments.push_back(assignment);
    }
  }
};

std::string shapeFor(const ChosenRole& choice) {
  if (choice.role == Role::None) {
    return "";
  }
  return !choice.entries.empty() ? " with " + std::to_string(choice.entries.size()) + " components"
         : isTensorRole(choice.role) ? " with the components of a tensor"
                                     : " with 2 or 3 components";
}

} // namespace

RoleAssigner::RoleAssigner(std::vector<ChosenRole> chosen, const Provenance& provenance)
    : m_chosen(std::move(chosen)), m_outcomes(m_chosen.size()), m_provenance(provenance) {}

std::optional<Meaning> RoleAssigner::suit(const ChosenRole& choice, const ArrayGroup& group) const {
  if (choice.role == Role::None) {
    return Meaning();
  }
  // Arrays named like stress_xy have no order but that of their names, or its transpose.
  std::vector<int> transposed;
  std::transform(group.entries.begin(), group.entries.end(), std::back_inserter(transposed),
                 transposedEntry);
  const bool goesByNames =
      choice.entries.empty() ||
      (group.isSplit && group.labels > ArrayGroup::Labels::Rows && choice.entries != transposed);
  const Meaning meaning = goesByNames ? meaningAs(choice.role, group, m_provenance)
                                      : Meaning{choice.role, choice.entries, {}, {}};
  return static_cast<int>(meaning.entries.size()) == group.size() ? std::optional(meaning)
                                                                  : std::nullopt;
}

std::vector<Assignment> RoleAssigner::assign(vtkDataSetAttributes& attributes, std::size_t count) {
  const std::vector<ArrayGroup> groups = groupsOf(attributes, count);
  Claims claims;
  for (std::size_t row = 0; row < m_chosen.size(); ++row) {
    const ChosenRole& choice = m_chosen[row];
    const auto consider = [&](const ArrayGroup& group) {
      if (const std::optional<Meaning> meaning = suit(choice, group)) {
        m_outcomes[row].suitable.insert(group.name);
        if (group.name == choice.name || group.hasArray(choice.name)) {
          claims.add({group, *meaning, true});
          m_outcomes[row].isUsed = true;
        }
      }
    };
    if (const std::optional<ArrayGroup> listed = listedGroup(attributes, count, choice.name)) {
      consider(*listed);
    }
    std::for_each(groups.begin(), groups.end(), consider);
  }

  std::vector<Assignment> left;
  for (const ArrayGroup& group : groups) {
    const Meaning meaning =
        claims.areFree(group) ? guessMeaning(attributes, group, m_provenance) : Meaning();
    if (meaning.role != Role::None) {
      claims.add({group, meaning});
    } else if (!meaning.whyLeft.empty()) {
      left.push_back({group, meaning});
    }
  }
  for (const Assignment& assignment : left) {
    claims.add(assignment);
  }
  return claims.assignments;
}

void RoleAssigner::checkChoices(Executor& executor) const {
  for (std::size_t row = 0; row < m_chosen.size(); ++row) {
    if (!onAnyRank(executor, m_outcomes[row].isUsed)) {
      throw Error("ArrayRoles names " + inQuotes(m_chosen[row].name) +
                  ", but the Input has no such array" + shapeFor(m_chosen[row]) + ". " +
                  arraysThatWouldDo(unionOverRanks(executor, m_outcomes[row].suitable)));
    }
  }
}

} // namespace transformfit
