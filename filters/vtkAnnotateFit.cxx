#include "vtkAnnotateFit.h"

#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/PanelWords.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkInformationVector.h>
#include <vtkObjectFactory.h>
#include <vtkStreamingDemandDrivenPipeline.h>
#include <vtkTable.h>

using namespace transformfit;

vtkStandardNewMacro(vtkAnnotateFit);

int vtkAnnotateFit::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkAnnotateFit::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputVector,
                                vtkInformationVector* outputVector) {
  vtkFieldData& results = resultsOf(*vtkDataObject::GetData(inputVector[0]));
  const std::string report = reportOf(results, false);
  vtkTable* output = vtkTable::GetData(outputVector);
  const std::string text = report.empty()
                               ? "The input has no Summary. Connect a Transform Fit filter."
                               : asPlainText(wrapped(report, 64));
  const bool isFirstPiece =
      vtkStreamingDemandDrivenPipeline::GetUpdatePiece(outputVector->GetInformationObject(0)) == 0;
  addTexts(*output->GetRowData(), "Text", std::vector(isFirstPiece ? 1 : 0, text));
  output->GetFieldData()->ShallowCopy(&results);
  return 1;
}

void vtkAnnotateFit::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
}
