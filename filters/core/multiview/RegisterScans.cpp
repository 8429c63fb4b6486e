#include "core/multiview/RegisterScans.h"

#include "core/base/Quantile.h"
#include "core/base/Text.h"
#include "core/multiview/Assembly.h"
#include "core/registration/icp/Poses.h"

namespace transformfit {
namespace {

void warnOfLoneGroups(const Scans& scans, const PoseGraph& graph,
                      const std::vector<std::string>& titles, bool searches, Warnings& warnings) {
  std::size_t largest = 0;
  for (std::size_t scan = 0; scan < scans.size(); ++scan) {
    largest = graph.groupOf(scan).size() > graph.groupOf(largest).size() ? scan : largest;
  }
  const std::string advice = searches ? " Add scans in between, or place it roughly by hand."
                                      : " Place it closer, or set Start to Automatic.";
  for (std::size_t first = 0; first < scans.size(); ++first) {
    std::vector<std::string> members;
    for (const std::size_t scan : graph.groupOf(first)) {
      members.push_back(titles[scan]);
    }
    if (graph.groups[first] != first || (first == largest && members.size() > 1)) {
      continue;
    }
    if (members.size() > 1) {
      warnings.push_back("The group of " + joined(members, ", ") +
                         " joins no other scan. Its scans are aligned with the first of them, "
                         "which stays where it was." +
                         advice);
    } else {
      warnings.push_back(
          "The scan in " + titles[first] + " joins no other, and stays where it was." +
          (scans[first].isComparable
               ? advice
               : " It is far larger, smaller or sparser than the rest. Check its units."));
    }
  }
}

void warnOfWideSeam(const Scans& scans, const std::vector<Seam>& seams,
                    const std::vector<std::string>& titles, Warnings& warnings) {
  constexpr double leastOverlap = 0.25; // Smaller ones lie at the edges, where scans are worst.
  constexpr double wide = 2.5;
  const auto misfitAt = [&](const Seam& seam) {
    return seam.width / scans.expectedSeam(seam.first, seam.second);
  };
  std::vector<double> misfits(seams.size());
  std::transform(seams.begin(), seams.end(), misfits.begin(), misfitAt);
  const double usual = std::max(misfitOfNoise, medianOf(misfits));
  const auto found = std::find_if(seams.begin(), seams.end(), [&](const Seam& seam) {
    return seam.overlap > leastOverlap && misfitAt(seam) > wide * usual;
  });
  if (found != seams.end()) {
    warnings.push_back(
        "The seam between " + titles[found->first] + " and " + titles[found->second] + " is " +
        formatNumber(misfitAt(*found) / usual, 2) +
        " times as wide as the noise and the other seams suggest. One of them may be "
        "out of place or distorted. Check the worst rows of the Links output.");
  }
}

ScanRegistration registerAll(Executor& executor, std::vector<ScanInput> inputs, const Model& model,
                             const ScanOptions& options) {
  std::vector<std::string> titles(inputs.size());
  std::transform(inputs.begin(), inputs.end(), titles.begin(),
                 [](const ScanInput& input) { return input.title; });
  ScanRegistration result;

  executor.beginStage(0.2);
  const Scans scans(executor, std::move(inputs), model, options.searches, result.warnings);

  executor.beginStage(0.7);
  Assembly assembly = assemble(executor, scans, options.searches);
  PoseGraph& graph = assembly.graph;
  result.droppedLinks = assembly.droppedLinks;

  executor.beginStage(0.95);
  result.joint = refineJointly(executor, scans, graph);

  int groupCount = 0;
  for (std::size_t scan = 0; scan < scans.size(); ++scan) {
    const bool stays = graph.groups[scan] == scan;
    result.groups.push_back(stays ? groupCount++ : result.groups[graph.groups[scan]]);
    result.descriptions.push_back(
        describe(model, stays ? Map{model.dimension} : mapOf(graph.poses[scan], model.dimension),
                 scans[scan].shape().centre));
  }
  warnOfLoneGroups(scans, graph, titles, options.searches, result.warnings);
  warnOfWideSeam(scans, result.joint.seams, titles, result.warnings);
  for (const Link& link : assembly.doubtful) {
    result.warnings.push_back("The scans in " + titles[std::min(link.source, link.target)] +
                              " and " + titles[std::max(link.source, link.target)] +
                              (link.slides    ? " can slide or turn along each other"
                               : link.isLoose ? " fit about as well in another pose"
                                              : " were joined on little evidence") +
                              ". Check their seam, or add a scan that overlaps both.");
  }
  if (!result.joint.converged) {
    result.warnings.emplace_back("The joint refinement did not converge, so the scans may still be "
                                 "sliding along each other. Check the seams in the Links output.");
  }
  return result;
}

} // namespace

ScanRegistration registerScans(Executor& executor, std::vector<ScanInput> inputs,
                               const ScanOptions& options) {
  const Model& model = findModel(options.dimension, Family::Rigid, options.axis);
  std::vector<std::size_t> used;
  Warnings ofLeftOut;
  for (std::size_t scan = 0; scan < inputs.size(); ++scan) {
    if (drawDistinct(executor, inputs[scan].points, model.dimension, 3).size() == 3) {
      used.push_back(scan);
    } else {
      ofLeftOut.push_back("The scan in " + inputs[scan].title +
                          " has under 3 distinct finite points, so it was left out.");
    }
  }
  if (used.size() < 2 || ofLeftOut.empty()) {
    return registerAll(executor, std::move(inputs), model, options);
  }

  std::vector<ScanInput> usable;
  usable.reserve(used.size());
  for (const std::size_t scan : used) {
    usable.push_back(std::move(inputs[scan]));
  }
  ScanRegistration result = registerAll(executor, std::move(usable), model, options);
  for (Seam& seam : result.joint.seams) {
    seam = {used[seam.first], used[seam.second], seam.overlap, seam.width};
  }
  int groupCount = 1 + *std::max_element(result.groups.begin(), result.groups.end());
  for (std::size_t scan = 0; scan < inputs.size(); ++scan) {
    if (!std::binary_search(used.begin(), used.end(), scan)) {
      const auto at = static_cast<std::ptrdiff_t>(scan);
      result.groups.insert(result.groups.begin() + at, groupCount++);
      result.descriptions.insert(result.descriptions.begin() + at,
                                 describe(model, Map{model.dimension}, Vector3::Zero()));
    }
  }
  append(result.warnings, ofLeftOut);
  return result;
}

std::string summarise(const ScanRegistration& result, const std::vector<std::string>& titles) {
  const std::vector<Seam>& seams = result.joint.seams;
  const int groupCount = 1 + *std::max_element(result.groups.begin(), result.groups.end());
  std::vector<std::string> lines{
      result.descriptions[0].model->name + " registration of " +
      counted(static_cast<std::int64_t>(titles.size()), "scan") +
      (groupCount > 1 ? " in " + counted(groupCount, "separate group") : "") + ", by " +
      counted(static_cast<std::int64_t>(seams.size()), "link")};
  if (!seams.empty()) {
    lines.push_back("Median seam " + formatNumber(seams[seams.size() / 2].width, 3) + ", worst " +
                    formatNumber(seams[0].width, 3) + " between " + titles[seams[0].first] +
                    " and " + titles[seams[0].second]);
  }
  if (result.droppedLinks > 0) {
    lines.push_back(counted(result.droppedLinks, "link") +
                    " dropped for disagreeing with the rest");
  }
  return joined(lines, "\n");
}

} // namespace transformfit
