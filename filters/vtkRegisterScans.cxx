#include "vtkRegisterScans.h"

#include "base/Printing.h"
#include "core/multiview/RegisterScans.h"
#include "data/Fields.h"
#include "data/Vertices.h"
#include "data/input/CloudInputs.h"
#include "data/input/Members.h"
#include "data/input/Pairing.h"
#include "data/input/SurfaceInputs.h"
#include "data/moving/MovedData.h"
#include "data/results/StoredFits.h"
#include "data/results/TableBuilder.h"

#include <vtkDataSet.h>
#include <vtkIntArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>

using namespace transformfit;

namespace {

std::vector<ScanInput> scansOf(Executor& executor, const Blocks& blocks, const Members& members,
                               const Ownership& ownership, int dimension) {
  const std::vector<CloudSegment> segments = cloudOf(blocks, ownership);
  std::vector<ScanInput> scans;
  for (const Member& member : members) {
    ScanInput& scan = scans.emplace_back(ScanInput{member.title, {}, {}});
    for (const std::size_t block : member.blocks) {
      scan.points.push_back(segments[block]);
    }
    scan.triangles = surfaceUnlessCloud(executor, blocks.only(member.blocks), dimension).triangles;
  }
  return scans;
}

void markScans(Run& run, MovedData& moved, const Members& members, const std::vector<int>& groups) {
  for (std::size_t block = 0; block < moved.blocks().size(); ++block) {
    const std::size_t scan = members.memberOf(moved.blocks()[block]);
    vtkDataSet& output = moved.output(block);
    const auto ids = newArray<vtkIntArray>("ScanId", 1, output.GetNumberOfPoints(), run.memory);
    ids->FillValue(members[scan].number);
    output.GetPointData()->AddArray(ids);
    addVerticesIfBare(output); // Merge Blocks and the writers of surfaces keep only what cells use.
    addCount(*run.blockFields[block].second, "ScanGroup", groups[scan]);
  }
}

void fillLinkTable(Run& run, const Members& members, const std::vector<Seam>& seams) {
  TableBuilder table(run, 1, seams);
  table.add<vtkStringArray>("First", [&](const Seam& seam) { return members[seam.first].name; });
  table.add<vtkStringArray>("Second", [&](const Seam& seam) { return members[seam.second].name; });
  table.add("Seam", &Seam::width);
  table.add("Overlap", &Seam::overlap);
  table.add<vtkIntArray>("FirstId", [&](const Seam& seam) { return members[seam.first].number; });
  table.add<vtkIntArray>("SecondId", [&](const Seam& seam) { return members[seam.second].number; });
}

} // namespace

vtkStandardNewMacro(vtkRegisterScans);

vtkRegisterScans::vtkRegisterScans() {
  this->SetNumberOfOutputPorts(3);
}

void vtkRegisterScans::Execute(Run& run) {
  MovedData moved(run, this->Output);
  const Blocks& blocks = moved.blocks();
  const Members members(run, blocks, "scan");
  const int requested = this->Dimension == 0 && this->RotationAxis != AnyAxis ? 3 : this->Dimension;
  const ScanOptions options{resolveDimension(run.executor, requested, blocks, blocks),
                            static_cast<Axis>(this->RotationAxis), this->Start == AutomaticStart};
  const Ownership ownership(run.executor, blocks);
  const ScanRegistration result = registerScans(
      run.executor, scansOf(run.executor, blocks, members, ownership, options.dimension), options);

  append(run.warnings, result.warnings);
  FitTable fits = MoveMembers(run, moved, members, result.descriptions);
  fits.findOrAdd("ScanGroup").numbers.assign(result.groups.begin(), result.groups.end());
  fillFitTable(run, fits);
  run.alignment = {"a registration of many scans", "", !result.warnings.empty()};
  markScans(run, moved, members, result.groups);
  fillLinkTable(run, members, result.joint.seams);
  addText(*run.fields, "Summary", summarise(result, members.titles()));
  addCount(*run.fields, "Iterations", result.joint.iterations);
  addCount(*run.fields, "Converged", result.joint.converged ? 1 : 0);
}

void vtkRegisterScans::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Start", this->Start);
  printProperty(os, indent, "RotationAxis", this->RotationAxis);
}
