vtk_module_add_module(TransformFit::Proxies FORCE_STATIC
  CLASSES
    vtkResidualLabelsRepresentation
    vtkShadedPointsRepresentation
    vtkSMDeviationColoursDomain
    vtkSMDisplayDefaultsHelper
    vtkSMFitResultDomain
    vtkSMInputNamesDomain
    vtkSMOptionalArrayListDomain
    vtkSMOptionalArraysDomain
    vtkSMRefreshAfterUpdateDomain
    vtkSMSpecimenDomain
    vtkSMUnlistedSourceProxy
  SOURCES DeviationColours.cpp PointDisplay.cpp CategoryColours.cpp)
transformfit_enable_warnings(Proxies)
transformfit_compile_together(Proxies)
