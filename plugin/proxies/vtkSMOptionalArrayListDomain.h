#pragma once

#include "TransformFitProxiesModule.h"

#include <vtkNew.h>
#include <vtkPVDataInformation.h>
#include <vtkSMArrayListDomain.h>

/// A list of arrays that starts at "None", or with none ticked. ParaView's own picks an array of
/// the input, which would make any array an id or a weight unasked.
class TRANSFORMFITPROXIES_EXPORT vtkSMOptionalArrayListDomain : public vtkSMArrayListDomain {
public:
  static vtkSMOptionalArrayListDomain* New();
  vtkTypeMacro(vtkSMOptionalArrayListDomain, vtkSMArrayListDomain);
  void PrintSelf(ostream& os, vtkIndent indent) override;

  int SetDefaultValues(vtkSMProperty* property, bool useUncheckedValues) override;

  /// Never null: without an input, ParaView's list would lack the details of "None" and log errors.
  vtkPVDataInformation* GetInputDataInformation(const char* function, unsigned int index) override;

protected:
  /// `takes_cells` lets a single choice be a cell array too.
  int ReadXMLAttributes(vtkSMProperty* property, vtkPVXMLElement* element) override;
  bool IsFilteredArray(vtkPVDataInformation* info, int association, const char* name) override;

private:
  vtkNew<vtkPVDataInformation> NoData;
  bool TakesCells = false;
};
