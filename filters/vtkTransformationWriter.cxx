#include "vtkTransformationWriter.h"

#include "core/Text.h"
#include "data/Run.h"
#include "data/results/StoredMap.h"
#include "io/Files.h"
#include "io/formats/Matrices.h"

#include <vtkCSVWriter.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkSmartPointer.h>
#include <vtkStreamingDemandDrivenPipeline.h>

using namespace transformfit;

vtkStandardNewMacro(vtkTransformationWriter);

vtkTransformationWriter::vtkTransformationWriter() {
  this->SetNumberOfOutputPorts(0);
}

void vtkTransformationWriter::Write() {
  this->Modified();
  this->Update();
}

int vtkTransformationWriter::FillInputPortInformation(int port, vtkInformation* info) {
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  return this->Superclass::FillInputPortInformation(port, info);
}

int vtkTransformationWriter::RequestUpdateExtent(vtkInformation* request,
                                                 vtkInformationVector** inputVector,
                                                 vtkInformationVector* outputVector) {
  // Asked for the whole, every rank would fit its own copy of all the points.
  const PipelineExecutor ranks(*this);
  vtkInformation* input = inputVector[0]->GetInformationObject(0);
  input->Set(vtkStreamingDemandDrivenPipeline::UPDATE_PIECE_NUMBER(), ranks.rank());
  input->Set(vtkStreamingDemandDrivenPipeline::UPDATE_NUMBER_OF_PIECES(), ranks.rankCount());
  return this->Superclass::RequestUpdateExtent(request, inputVector, outputVector);
}

void vtkTransformationWriter::Execute(Run& run) {
  const std::string name = lowerCase(this->FileName);
  if (isGenericTxt(name)) {
    const auto copy = vtk::TakeSmartPointer(run.inputs[0]->NewInstance());
    copy->ShallowCopy(run.inputs[0]);
    vtkNew<vtkCSVWriter> table;
    table->SetFileName(this->FileName.c_str());
    table->SetFieldAssociation(copy->IsA("vtkTable") ? vtkDataObject::ROW : vtkDataObject::POINT);
    table->SetAddMetaData(true);
    table->SetUseScientificNotation(false);
    table->SetPrecision(17);
    table->SetInputData(copy);
    table->Write();
    return;
  }
  withFileName(this->FileName, [&] {
    const Eigen::MatrixXd matrix = readStoredMatrix(run.executor, *run.inputs[0], "input");
    const auto system = static_cast<transformfit::CoordinateSystem>(this->CoordinateSystem);
    if (run.isFirstRank()) {
      replaceFile(this->FileName, endsWith(name, ".tfm") ? formatItkTransform(matrix, system)
                                                         : formatPlainMatrix(matrix));
    }
    return Warnings();
  });
}
