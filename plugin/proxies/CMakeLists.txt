vtk_module_add_module(TransformFit::Proxies FORCE_STATIC
  CLASSES
    vtkSMDisplayDefaultsHelper
    vtkSMFitResultDomain
    vtkSMOptionalArrayListDomain
    vtkSMOptionalArraysDomain
    vtkSMRefreshAfterUpdateDomain
  SOURCES DeviationColours.cpp)
transformfit_enable_warnings(Proxies)
transformfit_compile_together(Proxies)
