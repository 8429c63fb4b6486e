#include "vtkShowResiduals.h"

#include "base/Printing.h"
#include "core/base/Text.h"
#include "data/Fields.h"
#include "data/results/ResidualLines.h"

#include <vtkObjectFactory.h>
#include <vtkPolyData.h>

using namespace transformfit;

vtkStandardNewMacro(vtkShowResiduals);

vtkShowResiduals::vtkShowResiduals() {
  this->SetNumberOfOutputPorts(2);
}

int vtkShowResiduals::GetOutputType(int /*port*/, vtkDataObject* /*input*/) const {
  return VTK_POLY_DATA;
}

void vtkShowResiduals::Execute(Run& run) {
  if (!(this->Magnification >= 0 && this->Magnification < infinity)) {
    throw Error("Magnification is " + formatNumber(this->Magnification) +
                ". Set it to a positive factor, or to 0 to have it chosen.");
  }
  const ResidualLines lines(run);
  const double factor =
      this->Magnification > 0 ? this->Magnification : lines.visibleMagnification();
  lines.draw(factor, *vtkPolyData::SafeDownCast(run.outputs[0]));
  lines.label(factor, *vtkPolyData::SafeDownCast(run.outputs[1]));
  addNumber(*run.fields, "Magnification", factor);
  addText(*run.fields, "Summary",
          counted(lines.count(), "residual") + ", magnification " + formatNumber(factor));
}

void vtkShowResiduals::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "Magnification", this->Magnification);
}
