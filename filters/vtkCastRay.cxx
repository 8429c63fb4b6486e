#include "vtkCastRay.h"

#include "base/Printing.h"
#include "core/surface/Ray.h"
#include "data/Run.h"
#include "data/input/SurfaceInputs.h"

#include <vtkObjectFactory.h>

using namespace transformfit;

vtkStandardNewMacro(vtkCastRay);

void vtkCastRay::Execute(Run& run) {
  Eigen::Map<Vector4> result(this->Hit);
  result.setZero();
  const Blocks blocks(run.inputs[0], "Input");
  const std::vector<Triangle> surface = surfaceOf(run.executor, blocks, 3).triangles;
  const bool hasSurface = onAnyRank(run.executor, !surface.empty());
  const Ray ray{Vector3(this->NearEnd), Vector3(this->FarEnd), this->NearEnd[3], this->FarEnd[3]};
  if (const auto hit = castRay(run.executor, ray, surface,
                               hasSurface ? std::vector<PointView>() : blocks.views())) {
    result << *hit, 1;
  }
}

void vtkCastRay::PrintSelf(ostream& os, vtkIndent indent) {
  this->Superclass::PrintSelf(os, indent);
  printProperty(os, indent, "NearEnd", std::vector(this->NearEnd, this->NearEnd + 4));
  printProperty(os, indent, "FarEnd", std::vector(this->FarEnd, this->FarEnd + 4));
  printProperty(os, indent, "Hit", std::vector(this->Hit, this->Hit + 4));
}
