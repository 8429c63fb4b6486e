#include "io/formats/Splitting.h"

#include "core/base/Text.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <set>
#include <unordered_map>
#include <utility>

namespace transformfit {
namespace {

using RowList = std::vector<std::size_t>;

/// The rows of each name, in the order in which the names first appear.
std::vector<RowList> rowsOfEachName(const std::vector<std::string>& names) {
  std::unordered_map<std::string_view, std::size_t> numbers;
  std::vector<RowList> groups;
  for (std::size_t row = 0; row < names.size(); ++row) {
    const std::size_t group = numbers.emplace(names[row], numbers.size()).first->second;
    groups.resize(numbers.size());
    groups[group].push_back(row);
  }
  return groups;
}

/// Gives every step all markers in one order, since a hidden one may have no row. Returns their
/// labels, or nothing if the labels are not those of markers that recur.
std::vector<std::string> lineUpMarkers(const std::vector<std::string>& labels,
                                       std::map<double, RowList>& steps) {
  constexpr std::size_t mostGapsPerRow = 10;
  const std::vector<RowList> markers = rowsOfEachName(labels);
  const auto isLong = [](const std::string& label) { return label.size() > repeatedLabelLimit; };
  if (markers.size() == labels.size() || std::any_of(labels.begin(), labels.end(), isLong) ||
      markers.size() * steps.size() > mostGapsPerRow * labels.size()) {
    return {};
  }
  std::vector<std::string> names;
  RowList markerOfRow(labels.size());
  for (const RowList& rows : markers) {
    for (const std::size_t row : rows) {
      markerOfRow[row] = names.size();
    }
    names.push_back(labels[rows[0]]);
  }
  std::map<double, RowList> lined;
  for (const auto& [time, rows] : steps) {
    RowList& places = lined[time] = RowList(markers.size(), Landmarks::absent);
    for (const std::size_t row : rows) {
      if (std::exchange(places[markerOfRow[row]], row) != Landmarks::absent) {
        return {};
      }
    }
  }
  steps = std::move(lined);
  return names;
}

Landmarks inTimeSteps(Landmarks all) {
  if (all.timeOfPoint.empty()) {
    return all;
  }
  std::map<double, RowList> steps;
  for (std::size_t row = 0; row < all.timeOfPoint.size(); ++row) {
    steps[all.timeOfPoint[row]].push_back(row);
  }
  all.timeOfPoint.clear();
  const std::vector<std::string> markers = lineUpMarkers(all.labels, steps);
  Landmarks first;
  for (const auto& [time, rows] : steps) {
    Landmarks step = all.subset(rows);
    step.time = time;
    step.description += " at time " + formatExactly(time) + " of " +
                        counted(static_cast<std::int64_t>(steps.size()), "step");
    if (!markers.empty()) {
      step.labels = markers;
    }
    (first.time ? first.later.emplace_back() : first) = std::move(step);
  }
  return first;
}

Landmarks specimenAt(const Landmarks& specimen, double time) {
  const auto next =
      std::lower_bound(specimen.later.begin(), specimen.later.end(), time,
                       [](const Landmarks& step, double wanted) { return step.time < wanted; });
  if (next != specimen.later.end() && next->time == time) {
    return *next;
  }
  const bool isSeen = specimen.time.value_or(time) == time;
  RowList rows(isSeen ? specimen.points.size() : 0);
  std::iota(rows.begin(), rows.end(), 0);
  // A plain copy of the specimen would include all its other time steps.
  Landmarks step = specimen.subset(rows);
  step.warnings = isSeen ? specimen.warnings : Warnings();
  return step;
}

} // namespace

Landmarks splitRows(Landmarks all, const LandmarkOptions& options) {
  if (all.isChosen) {
    return all;
  }
  const Warnings warnings = std::move(all.warnings);
  all.warnings.clear();
  const std::vector<RowList> specimens = rowsOfEachName(all.specimenOfPoint);
  Landmarks first =
      chosenSpecimens(options, std::max<std::size_t>(specimens.size(), 1), [&](std::size_t index) {
        if (specimens.empty()) {
          return inTimeSteps(std::move(all));
        }
        Landmarks specimen = all.subset(specimens[index]);
        specimen.name = all.specimenOfPoint[specimens[index][0]];
        specimen.description += " " + describeSpecimen(index, specimen.name, specimens.size());
        return inTimeSteps(std::move(specimen));
      });
  first.warnings = warnings;
  return first;
}

std::vector<double> timeStepsOf(const Landmarks& first) {
  std::set<double> times;
  for (std::size_t i = 0; i <= first.further.size(); ++i) {
    const Landmarks& specimen = i == 0 ? first : first.further[i - 1];
    if (specimen.time) {
      times.insert(*specimen.time);
    }
    for (const Landmarks& step : specimen.later) {
      times.insert(step.time.value_or(0));
    }
  }
  return {times.begin(), times.end()};
}

Landmarks atTimeStep(const Landmarks& first, double time) {
  Landmarks step = specimenAt(first, time);
  for (const Landmarks& specimen : first.further) {
    step.further.push_back(specimenAt(specimen, time));
  }
  return step;
}

} // namespace transformfit
