#include "data/results/PairList.h"

#include "core/base/Text.h"

#include <vtkStringArray.h>

namespace transformfit {
namespace {

std::vector<PairResidual> excludedPairs(Executor& executor, const Pairing& pairing,
                                        const Motion& motion) {
  std::vector<PairResidual> found;
  for (std::size_t i = 0; i < std::min(pairing.excluded().size(), WorstPairs::mostListed); ++i) {
    const PairLocation& location = pairing.excluded()[i];
    const PairSegment& segment = pairing.pairs().segments[location.segment];
    PairResidual pair{location,
                      executor.rank(),
                      notANumber,
                      0,
                      segment.source[location.index],
                      segment.target[location.index]};
    const int dimension = motion.map().dimension;
    if (isFinite(pair.target, dimension) || pairing.pairs().usesPartialTargets) {
      const Vector3 residual =
          pair.target.array().isFinite().select(pair.target - motion(pair.source), 0);
      pair.distance = dimension == 2 ? residual.head<2>().norm() : residual.norm();
    }
    found.push_back(pair);
  }
  return gatherValues(executor, found);
}

/// Each name comes from the rank that has the pair.
std::vector<std::string> namesOf(Executor& executor, const Pairing& pairing,
                                 const std::vector<PairResidual>& pairs) {
  std::vector<std::string> own;
  for (const PairResidual& pair : pairs) {
    if (pair.rank == executor.rank()) {
      own.push_back(pairing.nameOf(pair.location));
    }
  }
  const std::vector<std::vector<std::string>> ofRanks = gatherTexts(executor, own);
  std::vector<std::size_t> taken(ofRanks.size());
  std::vector<std::string> names;
  names.reserve(pairs.size());
  for (const PairResidual& pair : pairs) {
    names.push_back(ofRanks[pair.rank][taken[pair.rank]++]);
  }
  return names;
}

void addToList(const std::string& name, const PairResidual& pair, const Vector3& moved,
               vtkStringArray& list) {
  list.InsertNextValue(name);
  list.InsertNextValue(formatExactly(pair.distance));
  list.InsertNextValue(pair.weight > 0 ? "1" : "0");
  const Vector3 target = pair.target.array().isFinite().select(pair.target, moved);
  for (const Vector3& point : {moved, target}) {
    for (const double value : point) {
      list.InsertNextValue(formatExactly(value));
    }
  }
}

} // namespace

std::string describeOrder(Executor& executor, const Pairing& pairing, const BetterOrder& better) {
  const std::vector<std::string> names = namesOf(executor, pairing, better.pairs);
  std::vector<std::string> changes;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (better.partners[i] != i) {
      changes.push_back(inQuotes(names[i]) + " with the partner of " +
                        inQuotes(names[better.partners[i]]));
    }
  }
  return "Another order of the same points fits far better (RMSE " + formatNumber(better.rmse, 2) +
         " against " + formatNumber(better.rmseAsGiven, 2) + "): " + joined(changes, ", ") +
         ". Check which points are paired.";
}

void listWorstOfGroups(Executor& executor, const Pairing& pairing, std::vector<PairResidual> worst,
                       vtkStringArray& list) {
  const auto end = worst.begin() + static_cast<int>(std::min(worst.size(), WorstPairs::mostListed));
  std::partial_sort(worst.begin(), end, worst.end(), [](const auto& left, const auto& right) {
    return left.distance > right.distance;
  });
  worst.erase(end, worst.end());
  const std::vector<std::string> names = namesOf(executor, pairing, worst);
  std::set<std::string> listed;
  for (std::size_t row = 0; row < worst.size(); ++row) {
    if (listed.insert(names[row]).second) {
      addToList(names[row], worst[row], worst[row].source, list);
    }
  }
}

void listPairs(Run& run, const Pairing& pairing, const Motion& motion, const WorstPairs& worst,
               vtkStringArray& list) {
  std::vector<PairResidual> rows = excludedPairs(run.executor, pairing, motion);
  rows.insert(rows.end(), worst.listed.begin(), worst.listed.end());
  const std::vector<std::string> names = namesOf(run.executor, pairing, rows);
  for (std::size_t row = 0; row < rows.size(); ++row) {
    addToList(names[row], rows[row], motion(rows[row].source), list);
  }

  const auto nameOf = [&](const PairResidual& pair) {
    return inQuotes(namesOf(run.executor, pairing, {pair})[0]);
  };
  std::vector<std::string> lines;
  if (worst.worst) {
    lines.push_back("Worst pair " + nameOf(*worst.worst));
  }
  if (worst.standingOut) {
    lines.push_back("Pair " + nameOf(*worst.standingOut) + " stands out: without it the RMSE is " +
                    formatNumber(worst.rmseWithout, 4));
  }
  run.notes.insert(run.notes.begin(), lines.begin(), lines.end());
}

} // namespace transformfit
