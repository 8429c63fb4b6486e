#include "vtkMoveBlocksAlgorithm.h"

#include "base/Printing.h"
#include "base/Request.h"
#include "base/Upstream.h"
#include "core/groups/FitRow.h"
#include "data/input/Members.h"
#include "data/input/TableInputs.h"
#include "data/moving/MovedData.h"
#include "data/results/Results.h"
#include "io/formats/FitTable.h"

#include <vtkDataSet.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace transformfit;

namespace {

/// Throws `Error` with the way to the other datasets, if one dataset stands for many.
void refuseIfMoreAreAtHand(Run& run, vtkInformation& port) {
  const std::vector<vtkAlgorithm*> above = firstInputsAbove(port);
  const std::size_t steps = timeStepsOf(port).size();
  run.hasRemedy = steps > 1 || (!above.empty() && above.back()->IsA("vtkLandmarkReader"));
  if (run.hasRemedy) {
    throw Error(
        steps > 1 ? "The Input is one dataset with " + std::to_string(steps) +
                        " time steps, as numbered files are opened, but it takes two or more at "
                        "once. Apply Group Time Steps to it first."
                  : "The Input is one set of landmarks, but it takes two or more. If its file has "
                    "several, turn on the reader's AllSpecimens. Else select several files.");
  }
}

} // namespace

void vtkMoveBlocksAlgorithm::AddInputName(const char* name) {
  this->InputNames.emplace_back(name ? name : "");
  this->Modified();
}

void vtkMoveBlocksAlgorithm::ClearInputNames() {
  this->InputNames.clear();
  this->Modified();
}

int vtkMoveBlocksAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  info->Set(vtkAlgorithm::INPUT_IS_REPEATABLE(), 1);
  return this->Superclass::FillInputPortInformation(port, info);
}

int vtkMoveBlocksAlgorithm::RequestDataObject(vtkInformation* request,
                                              vtkInformationVector** inputVector,
                                              vtkInformationVector* outputVector) {
  this->HasSeveralInputs = inputVector[0]->GetNumberOfInformationObjects() > 1;
  return this->Superclass::RequestDataObject(request, inputVector, outputVector);
}

int vtkMoveBlocksAlgorithm::GetOutputType(int port, vtkDataObject* input) const {
  return port == 0 && (this->HasSeveralInputs || !input || input->IsA("vtkDataSet"))
             ? VTK_MULTIBLOCK_DATA_SET
             : this->Superclass::GetOutputType(port, input);
}

void vtkMoveBlocksAlgorithm::Prepare(Run& run, vtkInformationVector** inputVector) {
  this->Superclass::Prepare(run, inputVector);
  std::vector<vtkDataObject*> inputs(inputVector[0]->GetNumberOfInformationObjects());
  std::vector<vtkSmartPointer<vtkPolyData>> ofTables;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    inputs[i] = vtkDataObject::GetData(inputVector[0], static_cast<int>(i));
    if (auto* table = vtkTable::SafeDownCast(inputs[i])) {
      inputs[i] = ofTables.emplace_back(pointsOfTable(run, *table, false, false));
    }
  }
  if (inputs.size() > 1 || inputs[0]->IsA("vtkDataSet")) {
    run.replaceInput(0, grouped(inputs, this->InputNames));
  }
  if (inputs.size() == 1 && inputs[0]->IsA("vtkDataSet")) {
    refuseIfMoreAreAtHand(run, *inputVector[0]->GetInformationObject(0));
  }
}

FitTable vtkMoveBlocksAlgorithm::MoveMembers(Run& run, MovedData& moved, const Members& members,
                                             const std::vector<Description>& descriptions) {
  std::vector<Motion> ofMembers;
  ofMembers.reserve(descriptions.size());
  std::vector<FitRow> rows;
  for (std::string& name : members.uniqueNames()) {
    const Description& description = descriptions[rows.size()];
    ofMembers.emplace_back(description.map);
    rows.emplace_back().name = std::move(name);
    rows.back().take(description);
  }
  const std::string& model = descriptions.front().model->name;
  run.alignment = {"a " + model + " alignment of blocks",
                   descriptions.front().model->family == Family::Euclidean ? "a scale" : ""};
  BlockMotions motions;
  for (std::size_t block = 0; block < moved.blocks().size(); ++block) {
    const std::size_t member = members.memberOf(moved.blocks()[block]);
    motions.emplace_back(moved.blocks()[block], ofMembers[member]);
    const auto fields = vtkSmartPointer<vtkFieldData>::New();
    addMapFields(*fields, descriptions[member]);
    run.blockFields.emplace_back(&moved.output(block), fields);
  }
  moved.movePoints(motions);
  moved.finish(motions);
  return FitTable::of(rows);
}

void vtkMoveBlocksAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "InputNames", this->InputNames);
  printProperty(os, indent, "Dimension", this->Dimension);
}
