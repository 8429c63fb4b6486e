#include "data/input/Pairing.h"

#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/input/LandmarkData.h"
#include "data/input/PairByOrder.h"
#include "data/input/PixelFrames.h"
#include "data/input/PointArrays.h"

#include <utility>

namespace transformfit {
namespace {

template <typename Value>
Value* advanced(Value* pointer, std::size_t steps) {
  return pointer ? pointer + steps : nullptr;
}

/// The moved points are in the target's unit.
void compareUnits(Run& run, vtkDataObject& source, vtkDataObject& target) {
  const std::string from = coordinateUnitOf(run.executor, source);
  const std::string to = coordinateUnitOf(run.executor, target);
  const auto isLength = [](const std::string& unit) { return !unit.empty() && unit != "px"; };
  if (isLength(from) && isLength(to) && from != to) {
    run.warnings.push_back("The Input's unit is " + inQuotes(from) + " and the Target's is " +
                           inQuotes(to) +
                           ". They are not converted, so the Transformation must have a scale, "
                           "which includes their ratio.");
  }
  if (!to.empty()) {
    addText(*run.fields, "CoordinateUnit", to);
  }
}

} // namespace

int resolveDimension(Executor& executor, int requested, const Blocks& source,
                     const Blocks& target) {
  if (requested != 0) {
    return requested;
  }
  std::vector<PointView> clouds = source.views();
  for (const Block& block : target) {
    clouds.push_back(block.points);
  }
  return shareOneZ(executor, clouds) ? 2 : 3;
}

Pairing::Pairing(Run& run, vtkDataObject* source, vtkDataObject* target,
                 const PairingSettings& settings, int dimension)
    : m_source(source, "Input"), m_target(target, "Target"),
      m_names(run.executor, m_source, settings.sourceIds) {
  if (settings.sourceIds.empty() != settings.targetIds.empty()) {
    throw Error("Only one of SourceIdArray and TargetIdArray is set. Set both to pair by id, or "
                "both to None to pair by order.");
  }
  findPartners(run, settings);
  if (!settings.weights.empty()) {
    const Weights weights = readWeights(run.executor, m_source, settings.weights);
    m_pairs.weighsAxes = weights.areByAxis;
    for (std::size_t i = 0; i < m_origins.size(); ++i) {
      m_pairs.segments[i].weights =
          [read = weights.readers[m_origins[i].segment],
           start = m_origins[i].first](std::size_t first, std::size_t count, double* values) {
            read(start + first, count, values);
          };
    }
  }
  if (!settings.excluded.empty()) {
    exclude(run, settings.excluded);
  }
  compareUnits(run, *source, *target);
  addImageFrame(*run.fields, findImageFrame(run.executor, *source));
  m_pairs.executor = &run.executor;
  m_pairs.usesPartialTargets = settings.usesPartialTargets;
  m_pairs.dimension = resolveDimension(run.executor, dimension, m_source, m_target);
}

TargetSplit Pairing::findGroups(Run& run, const PairingSettings& settings) {
  const Groups& groups = m_groups.emplace(
      run.executor, m_source, settings.fitsEachBlock && m_source.isComposite, settings.groups);
  if (groups.size() == 0) {
    throw Error("The array " + inQuotes(settings.groups) +
                " has no values but NaN or empty text. Set GroupArray to another.");
  }
  if (groups.members) {
    groups.members->warnOfEmpty(run.warnings);
  }
  groups.warnOfPointsWithoutGroup(run, settings.groups);
  for (std::string& name : groups.names()) {
    m_rows.emplace_back().name = std::move(name);
  }
  return {run.executor, groups, m_target, settings.groups};
}

void Pairing::findPartners(Run& run, const PairingSettings& settings) {
  using Seams = Ownership::Seams;
  const bool isById = !settings.sourceIds.empty();
  const Ownership sourceOwnership(run.executor, m_source, isById ? Seams::Leave : Seams::Search);
  const Ownership targetOwnership(
      run.executor, m_target, isById || sourceOwnership.marksCopies ? Seams::Leave : Seams::Search);
  const std::int64_t sourceCount = m_source.requirePoints(run.executor);
  const std::int64_t targetCount = m_target.requirePoints(run.executor);
  const IdColumn source{m_source, sourceOwnership, settings.sourceIds, "SourceIdArray"};
  const IdColumn target{m_target, targetOwnership, settings.targetIds, "TargetIdArray"};
  std::optional<TargetSplit> split;
  if (!settings.groups.empty() || (settings.fitsEachBlock && m_source.isComposite)) {
    split = findGroups(run, settings);
  }
  auto partners = isById ? std::nullopt
                         : pairAcrossGhostLayers(run.executor, m_source, m_target, sourceOwnership,
                                                 targetOwnership);
  if (partners) {
    addPartners(run, std::move(*partners));
  } else if (split && (isById || !split->isWhole() || sourceCount != targetCount)) {
    addPartners(run, pairByGroup(run.executor, source, *m_groups, target, *split, m_rows));
  } else if (isById) {
    addPartners(run, pairById(run.executor, source, target));
  } else {
    addByOrder(run, sourceOwnership, targetOwnership);
  }
}

void Pairing::addByOrder(Run& run, const Ownership& sourceOwnership,
                         const Ownership& targetOwnership) {
  const std::vector<Stretch> stretches = pairByOrder(run.executor, m_source, m_target);
  checkLabelOrder(run.executor, m_source, m_target, stretches, run.warnings);

  const std::uint8_t targetFlags = flagsOfTarget(sourceOwnership);
  m_storage.resize(stretches.size());
  for (const auto& [from, to] : stretches) {
    std::vector<std::uint8_t>& ignored = m_storage[m_origins.size()].ignored;
    m_origins.push_back(from);
    PairSegment& segment = m_pairs.segments.emplace_back();
    segment.source = m_source[from.segment].points.slice(from.first, from.count);
    segment.target = m_target[to.segment].points.slice(to.first, to.count);
    if (!sourceOwnership.flags[from.segment].empty() ||
        !targetOwnership.flags[to.segment].empty()) {
      ignored.resize(from.count);
      for (std::size_t i = 0; i < from.count; ++i) {
        ignored[i] = sourceOwnership.of(from.segment, from.first + i) |
                     (targetOwnership.of(to.segment, to.first + i) & targetFlags);
      }
      segment.ignored = ignored.data();
    }
  }
}

void Pairing::addPartners(Run& run, std::vector<Partners> partnersOfBlocks) {
  m_storage = std::move(partnersOfBlocks);
  const bool targetIsSingle =
      onAnyRank(run.executor, std::any_of(m_target.begin(), m_target.end(), [](const Block& block) {
                  return block.points.isSinglePrecision();
                }));
  for (std::size_t block = 0; block < m_source.size(); ++block) {
    const Partners& partners = m_storage[block];
    const auto read = [xyz = partners.points.front().data()](std::size_t first, std::size_t count,
                                                             double* values) {
      std::copy_n(xyz + 3 * first, 3 * count, values);
    };
    m_origins.push_back({block, 0, partners.points.size()});
    PairSegment& segment = m_pairs.segments.emplace_back();
    segment.source = m_source[block].points;
    segment.target = PointView(read, partners.points.size(), targetIsSingle);
    segment.ignored = partners.ignored.data();
  }
}

void Pairing::exclude(Run& run, const std::set<std::string>& names) {
  std::set<std::string> found;
  const std::vector<std::vector<std::size_t>> points = m_names.find(names, found);
  for (std::size_t segment = 0; segment < m_origins.size(); ++segment) {
    const Span& origin = m_origins[segment];
    std::vector<std::uint8_t>& ignored = m_storage[segment].ignored;
    for (const std::size_t point : points[origin.segment]) {
      if (point >= origin.first && point < origin.first + origin.count) {
        ignored.resize(origin.count);
        if (std::exchange(ignored[point - origin.first], 1) == 0) {
          m_excluded.push_back({segment, point - origin.first});
        }
        m_pairs.segments[segment].ignored = ignored.data();
      }
    }
  }
  const std::vector<std::string> known = unionOverRanks(run.executor, found);
  for (const std::string& name : names) {
    if (!std::binary_search(known.begin(), known.end(), name)) {
      run.warnings.push_back("ExcludedPairs names " + inQuotes(name) +
                             ", but no point of the Input is called so. Give its id or its label, "
                             "or its number from 0 if it has neither.");
    }
  }
  if (const auto count = sumOverRanks(run.executor, static_cast<std::int64_t>(m_excluded.size()));
      count > 0) {
    run.notes.push_back("Excluded: " + counted(count, "pair"));
  }
}

std::string Pairing::nameOf(const PairLocation& pair) const {
  const Span& origin = m_origins[pair.segment];
  return m_names.nameOf(origin.segment, origin.first + pair.index);
}

void Pairing::writeTo(const std::vector<PointOutputs>& outputs) {
  for (std::size_t i = 0; i < m_origins.size(); ++i) {
    const PointOutputs& block = outputs[m_origins[i].segment];
    const std::size_t first = m_origins[i].first;
    m_pairs.segments[i].outputs = {
        {advanced(block.moved.doubles, 3 * first), advanced(block.moved.floats, 3 * first)},
        advanced(block.residuals, 3 * first),
        advanced(block.distances, first),
        advanced(block.used, first),
        advanced(block.leaveOneOutDistances, first)};
  }
}

} // namespace transformfit
