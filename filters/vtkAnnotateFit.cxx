#include "vtkAnnotateFit.h"

#include "data/Fields.h"

#include <vtkDataSetAttributes.h>
#include <vtkInformation.h>
#include <vtkObjectFactory.h>
#include <vtkTable.h>

#include <sstream>

using namespace transformfit;

namespace {

std::string wrapped(const std::string& text) {
  constexpr std::size_t width = 80;
  std::istringstream lines(text);
  std::string result;
  for (std::string line; std::getline(lines, line);) {
    for (std::size_t gap = 0;
         line.size() > width && (gap = line.rfind(' ', width)) != std::string::npos;
         line.erase(0, gap + 1)) {
      result += line.substr(0, gap) + '\n';
    }
    result += line + '\n';
  }
  return result.substr(0, result.size() - 1);
}

/// Messages quote labels and file names, in which VTK would take $...$ for a formula and | for a
/// column break.
std::string asPlainText(const std::string& text) {
  std::string result;
  for (const char character : text) {
    if (character == '|') {
      result += "\u00A6"; // a broken bar: VTK has no escape that works without Matplotlib
    } else {
      result += character == '$' ? std::string("\\$") : std::string(1, character);
    }
  }
  return result;
}

} // namespace

vtkStandardNewMacro(vtkAnnotateFit);

int vtkAnnotateFit::FillInputPortInformation(int /*port*/, vtkInformation* info) {
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkDataObject");
  info->Append(vtkAlgorithm::INPUT_REQUIRED_DATA_TYPE(), "vtkCompositeDataSet");
  return 1;
}

int vtkAnnotateFit::RequestData(vtkInformation* /*request*/, vtkInformationVector** inputVector,
                                vtkInformationVector* outputVector) {
  vtkFieldData& results = resultsOf(*vtkDataObject::GetData(inputVector[0]));
  const std::string report = reportOf(results);
  vtkTable* output = vtkTable::GetData(outputVector);
  addText(*output->GetRowData(), "Text",
          report.empty() ? "The input has no Summary. Connect a Transform Fit filter."
                         : asPlainText(wrapped(report)));
  output->GetFieldData()->ShallowCopy(&results);
  return 1;
}
