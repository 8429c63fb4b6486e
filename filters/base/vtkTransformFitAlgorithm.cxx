#include "vtkTransformFitAlgorithm.h"

#include "base/Printing.h"
#include "base/Request.h"
#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/Run.h"
#include "data/input/CoordinateSystems.h"
#include "data/input/TableInputs.h"
#include "data/results/AlignmentRecords.h"
#include "data/results/StoredMap.h"

#include <vtkDataObjectTypes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkPolyData.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

#include <set>

using namespace transformfit;
using Pipeline = vtkStreamingDemandDrivenPipeline;

namespace {

std::vector<vtkInformation*> connectedInputs(vtkAlgorithm& algorithm,
                                             vtkInformationVector** inputVector) {
  std::vector<vtkInformation*> inputs;
  for (int port = 0; port < algorithm.GetNumberOfInputPorts(); ++port) {
    for (int i = 0; i < inputVector[port]->GetNumberOfInformationObjects(); ++i) {
      inputs.push_back(inputVector[port]->GetInformationObject(i));
    }
  }
  return inputs;
}

std::vector<double> valuesOnAll(const std::vector<vtkInformation*>& inputs,
                                vtkInformationDoubleVectorKey* key,
                                const std::vector<double>& own) {
  std::set<double> values(own.begin(), own.end());
  for (vtkInformation* input : inputs) {
    if (input->Has(key)) {
      values.insert(input->Get(key), input->Get(key) + input->Length(key));
    }
  }
  return {values.begin(), values.end()};
}

bool isGeometry(vtkDataObject& data) {
  return data.IsA("vtkDataSet") || data.IsA("vtkCompositeDataSet");
}

bool lacksSecondInput(const Run& run) {
  return run.inputs.size() > 1 && !run.inputs[1];
}

/// Tells the pipeline whether the output is the answer to its request.
void settle(vtkInformation& output, bool wasAborted) {
  if (wasAborted) {
    output.Set(Pipeline::DATA_NOT_GENERATED(), 1);
  }
  // An empty grid falls short of its extent, for which VTK would run the filter again and again.
  if (int* whole = output.Get(Pipeline::WHOLE_EXTENT())) {
    vtkDataObject::GetData(&output)->GetInformation()->Set(vtkDataObject::ALL_PIECES_EXTENT(),
                                                           whole, 6);
  }
}

} // namespace

int vtkTransformFitAlgorithm::GetOutputType(int /*port*/, vtkDataObject* /*input*/) const {
  return VTK_TABLE;
}

vtkStringArray* vtkTransformFitAlgorithm::GetMatrixCells() {
  this->MatrixCells->Reset();
  if (vtkDataObject* output =
          this->GetNumberOfOutputPorts() > 0 ? this->GetOutputDataObject(0) : nullptr) {
    for (const std::string& text : matrixCellsOf(*output->GetFieldData())) {
      this->MatrixCells->InsertNextValue(text);
    }
  }
  return this->MatrixCells;
}

void vtkTransformFitAlgorithm::SetArrayName(std::string& member, const char* name) {
  const std::string value = name && std::string(name) != "None" ? name : "";
  if (value != member) {
    member = value;
    this->Modified();
  }
}

void vtkTransformFitAlgorithm::AddName(std::set<std::string>& member, const char* name) {
  if (name && *name != '\0' && member.insert(name).second) {
    this->Modified();
  }
}

void vtkTransformFitAlgorithm::ClearNames(std::set<std::string>& member) {
  if (!member.empty()) {
    member.clear();
    this->Modified();
  }
}

int vtkTransformFitAlgorithm::FillInputPortInformation(int port, vtkInformation* info) {
  // VTK would report a forgotten second input many times over, and by its number.
  info->Set(vtkAlgorithm::INPUT_IS_OPTIONAL(), port > 0 ? 1 : 0);
  // VTK's own refusal of a type would leave no Status. Naming composite data keeps it from running
  // the filter once for each block.
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkTransformFitAlgorithm::RequestDataObject(vtkInformation* /*request*/,
                                                vtkInformationVector** inputVector,
                                                vtkInformationVector* outputVector) {
  vtkDataObject* input =
      this->GetNumberOfInputPorts() > 0 ? vtkDataObject::GetData(inputVector[0]) : nullptr;
  vtkSmartPointer<vtkPolyData> points;
  if (input && !isGeometry(*input)) {
    input = points = vtkSmartPointer<vtkPolyData>::New();
  }
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    const int type = this->GetOutputType(port, input);
    vtkDataObject* output = vtkDataObject::GetData(outputVector, port);
    if (!output || output->GetDataObjectType() != type) {
      const auto created = vtk::TakeSmartPointer(vtkDataObjectTypes::NewDataObject(type));
      outputVector->GetInformationObject(port)->Set(vtkDataObject::DATA_OBJECT(), created);
    }
  }
  return 1;
}

int vtkTransformFitAlgorithm::RequestInformation(vtkInformation* /*request*/,
                                                 vtkInformationVector** inputVector,
                                                 vtkInformationVector* outputVector) {
  // VTK takes the time steps from the first input alone, but any input may be the one that changes.
  const std::vector<vtkInformation*> inputs = connectedInputs(*this, inputVector);
  const std::vector<double> own = this->FindOwnTimeSteps(inputVector);
  const std::vector<double> steps = valuesOnAll(inputs, Pipeline::TIME_STEPS(), own);
  const std::vector<double> limits = valuesOnAll(inputs, Pipeline::TIME_RANGE(), own);
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    vtkInformation* output = outputVector->GetInformationObject(port);
    if (!inputs.empty()) { // A table that had times may have been replaced.
      output->Remove(Pipeline::TIME_STEPS());
      output->Remove(Pipeline::TIME_RANGE());
    }
    if (!steps.empty()) {
      output->Set(Pipeline::TIME_STEPS(), steps.data(), static_cast<int>(steps.size()));
    }
    if (const std::vector<double>& times = limits.empty() ? steps : limits; !times.empty()) {
      const std::array<double, 2> range{times.front(), times.back()};
      output->Set(Pipeline::TIME_RANGE(), range.data(), 2);
    }
    if (vtkDataObject::GetData(output)->GetExtentType() != VTK_3D_EXTENT) {
      output->Remove(Pipeline::WHOLE_EXTENT());
    }
    if (inputs.empty()) {
      output->Set(vtkAlgorithm::CAN_HANDLE_PIECE_REQUEST(), 1); // Every rank must take part.
    }
  }
  return 1;
}

void vtkTransformFitAlgorithm::RequestInputs(const Request& request,
                                             vtkInformationVector** inputVector) {
  for (vtkInformation* input : connectedInputs(*this, inputVector)) {
    request.putOn(*input);
  }
}

int vtkTransformFitAlgorithm::RequestUpdateExtent(vtkInformation* /*request*/,
                                                  vtkInformationVector** inputVector,
                                                  vtkInformationVector* /*outputVector*/) {
  // VTK has put the request of whichever output was asked on the inputs.
  if (const auto inputs = connectedInputs(*this, inputVector); !inputs.empty()) {
    this->RequestInputs(Request::on(*inputs[0]), inputVector);
  }
  return 1;
}

void vtkTransformFitAlgorithm::PassCoordinateSystem(Run& run) const {
  passSystemsOfInputs(run);
}

void vtkTransformFitAlgorithm::CheckInputTypes(vtkInformationVector** inputVector) {
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    for (int i = 0; i < inputVector[port]->GetNumberOfInformationObjects(); ++i) {
      vtkDataObject* data = vtkDataObject::GetData(inputVector[port], i);
      if (this->TakesPoints(port) && data && !isGeometry(*data) && !data->IsA("vtkTable")) {
        throw Error(std::string("The ") + (port == 0 ? "Input" : this->GetSecondInputName()) +
                    " is a " + data->GetClassName() +
                    ", which is no dataset of points and cells. Convert it first, as Hyper Tree "
                    "Grid To Unstructured Grid and Molecule To Lines do.");
      }
    }
  }
}

std::string vtkTransformFitAlgorithm::Attempt(Run& run, vtkInformationVector** inputVector) {
  for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
    run.inputs.push_back(vtkDataObject::GetData(inputVector[port]));
  }
  std::optional<std::string> failure;
  try {
    this->CheckInputTypes(inputVector);
    this->Prepare(run, inputVector);
    for (int port = 0; port < this->GetNumberOfInputPorts(); ++port) {
      if (auto* table = vtkTable::SafeDownCast(run.inputs[port]);
          table && this->TakesPoints(port)) {
        run.replaceInput(port, pointsOfTable(run, *table, port > 0, this->UsesPartialTargets()));
      }
    }
    if (this->TakesBothSides()) {
      takeTargetFromColumns(run);
    }
    if (lacksSecondInput(run)) {
      throw Error(std::string("No ") + this->GetSecondInputName() +
                  " is connected. Set it, in the GUI with Edit > Change Input." +
                  (this->TakesBothSides()
                       ? " Only a table with both sides, read as its Source, needs none."
                       : ""));
    }
    this->PassCoordinateSystem(run);
    this->Execute(run);
    passAlignment(run);
  } catch (const std::bad_alloc&) {
    failure = PipelineExecutor::memoryMessage;
  } catch (const std::exception& error) {
    failure = error.what();
  }
  return run.executor.agreeOnFailure(failure).value_or("OK");
}

void vtkTransformFitAlgorithm::Rehearse(Run& run, vtkInformationVector** inputVector,
                                        vtkInformationVector* outputVector) {
  // Always the first step, so that the outcome does not depend on what was shown before.
  Request request{run.executor.rank(), run.executor.rankCount(), 0, std::nullopt};
  if (const auto steps = timeStepsOf(*outputVector->GetInformationObject(0)); !steps.empty()) {
    request.time = steps.front();
  }
  this->RequestInputs(request, inputVector);
  for (vtkInformation* input : connectedInputs(*this, inputVector)) {
    Request::on(*input).fetch(*input);
  }

  std::vector<vtkSmartPointer<vtkDataObject>> scratch;
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    scratch.push_back(
        vtk::TakeSmartPointer(vtkDataObject::GetData(outputVector, port)->NewInstance()));
    run.outputs.push_back(scratch.back());
  }
  run.isRehearsal = true;
  this->Attempt(run, inputVector);
  run.outputs.clear();
}

int vtkTransformFitAlgorithm::RequestData(vtkInformation* /*request*/,
                                          vtkInformationVector** inputVector,
                                          vtkInformationVector* outputVector) {
  Run run(*this);
  run.memory = &this->Memory;
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    run.outputs.push_back(vtkDataObject::GetData(outputVector, port));
  }
  if (!run.outputs.empty()) {
    run.ghostLevels = Pipeline::GetUpdateGhostLevel(outputVector->GetInformationObject(0));
  }
  const std::string status = this->Attempt(run, inputVector);
  this->Publish(run, status);
  this->Memory.endRun();
  for (int port = 0; port < this->GetNumberOfOutputPorts(); ++port) {
    settle(*outputVector->GetInformationObject(port), status == PipelineExecutor::abortMessage);
  }
  this->AbortExecute = 0; // Its setter would mark the filter as changed.
  return 1; // Even after an error: 0 would stop the pipeline, and with it the other time steps.
}

void vtkTransformFitAlgorithm::Publish(Run& run, const std::string& status) {
  const bool hasFailed = status != "OK";
  this->Failed = hasFailed;
  if (hasFailed) {
    run.fields->Initialize();
    run.blockFields.clear();
    run.warnings.clear();
    for (vtkDataObject* output : run.outputs) {
      output->Initialize();
    }
  } else if (!run.notes.empty()) {
    std::vector<std::string> lines = findTexts(*run.fields, "Summary");
    append(lines, run.notes);
    addText(*run.fields, "Summary", joined(lines, "\n"));
  }
  addText(*run.fields, "Status", status);
  addTexts(*run.fields, "Warnings", run.warnings);
  for (vtkDataObject* output : run.outputs) {
    attachResults(*output, *run.fields);
  }
  for (const auto& [block, fields] : run.blockFields) {
    for (int i = 0; i < fields->GetNumberOfArrays(); ++i) {
      block->GetFieldData()->AddArray(fields->GetAbstractArray(i));
    }
  }
  this->Report = run.isWaiting ? status : reportOf(*run.fields, true);

  if (!run.isFirstRank()) {
    return;
  }
  if (hasFailed && !run.isWaiting &&
      !(this->HasPanel && (lacksSecondInput(run) || run.hasRemedy))) {
    vtkErrorMacro(<< status);
  }
  for (const std::string& warning : this->HasPanel ? Warnings() : run.warnings) {
    vtkWarningMacro(<< warning);
  }
}

void vtkTransformFitAlgorithm::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Report", this->Report);
}
