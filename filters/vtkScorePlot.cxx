#include "vtkScorePlot.h"

#include "base/Printing.h"
#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/PanelWords.h"
#include "data/Run.h"
#include "data/Vertices.h"
#include "io/text/SpreadsheetText.h"

#include <vtkCellArray.h>
#include <vtkObjectFactory.h>
#include <vtkPointData.h>
#include <vtkPolyData.h>
#include <vtkTable.h>

using namespace transformfit;

vtkStandardNewMacro(vtkScorePlot);

vtkScorePlot::vtkScorePlot() {
  this->SetNumberOfOutputPorts(3);
}

int vtkScorePlot::GetOutputType(int /*port*/, vtkDataObject* /*input*/) const {
  return VTK_POLY_DATA;
}

void vtkScorePlot::Execute(Run& run) {
  auto* table = vtkTable::SafeDownCast(run.inputs[0]);
  if (!run.isFirstRank()) {
    return;
  }
  const auto variances = findMatrix(*run.inputs[0]->GetFieldData(), "Eigenvalues");
  std::vector<std::string> texts =
      table ? findTexts(*table->GetRowData(), "Name") : std::vector<std::string>();
  if (!variances || texts.empty()) {
    throw Error("The Input has no scores. Connect the Scores output of AlignShapes, and check its "
                "Status.");
  }
  const auto count = static_cast<Eigen::Index>(texts.size());
  std::transform(texts.begin(), texts.end(), texts.begin(),
                 [](const std::string& name) { return " " + asPlainText(withoutGuard(name)); });

  std::vector<Vector3> places(count, Vector3::Zero());
  std::vector<Vector3> ends;
  for (int axis = 0; axis < 2; ++axis) {
    const int component = axis == 0 ? this->XComponent : this->YComponent;
    const std::string name = "PC" + std::to_string(component);
    const auto scores = findMatrix(*table->GetRowData(), name.c_str(), count, 1);
    if (!scores || component > variances->size()) {
      throw Error("The specimens vary in " + counted(variances->size(), "way") +
                  ", so there is no " + name + ". Choose a lower component, or add specimens.");
    }
    for (Eigen::Index row = 0; row < count; ++row) {
      places[row][axis] = (*scores)(row);
    }
    constexpr double margin = 1.2;
    ends.emplace_back(margin * scores->minCoeff() * Vector3::Unit(axis));
    ends.emplace_back(margin * scores->maxCoeff() * Vector3::Unit(axis));
    texts.push_back(name + " (" + formatPercent((*variances)(component - 1) / variances->sum()) +
                    ")");
  }
  const auto output = [&](int port) { return vtkPolyData::SafeDownCast(run.outputs[port]); };
  output(0)->GetPointData()->ShallowCopy(table->GetRowData());
  output(0)->SetVerts(setPoints(*output(0), places));
  output(1)->SetLines(setPoints(*output(1), ends, 2));

  // Where labels would overlap, those of the axes stay, and then those furthest out.
  Eigen::VectorXd priorities(count + 2);
  std::transform(places.begin(), places.end(), priorities.begin(),
                 [](const Vector3& place) { return place.norm(); });
  priorities.tail<2>().setConstant(2 * priorities.head(count).maxCoeff());
  places.insert(places.end(), {ends[0], ends[3]});
  output(2)->SetVerts(setPoints(*output(2), places));
  addTexts(*output(2)->GetPointData(), "Text", texts);
  addMatrix(*output(2)->GetPointData(), "ResidualDistance", priorities);
  addText(*run.fields, "Summary", texts.back() + " against " + texts[count]);
}

void vtkScorePlot::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "XComponent", this->XComponent);
  printProperty(os, indent, "YComponent", this->YComponent);
}
