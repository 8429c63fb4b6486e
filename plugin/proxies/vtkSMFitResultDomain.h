#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkSMDomain.h>

#include <string>
#include <vector>

/// Admits data with a field, point or row array that the XML attribute `arrays` names, by default a
/// matrix or a warp. So filters that need a fit are greyed out for other data, and the matrix
/// writer does not claim their `.txt`. A failed fit is admitted, to get an error instead of an
/// empty table over an existing matrix file. `failed_port` limits that to outputs of this name.
class TRANSFORMFITPROXIES_EXPORT vtkSMFitResultDomain : public vtkSMDomain {
public:
  static vtkSMFitResultDomain* New();
  vtkTypeMacro(vtkSMFitResultDomain, vtkSMDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  int IsInDomain(vtkSMProperty* property) override;

protected:
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;

private:
  std::vector<std::string> Arrays;
  std::string FailedPort;
};
