include("${PROJECT_SOURCE_DIR}/cmake/ProxyXml.cmake")
transformfit_assemble_xml(xml
  AnnotateFit ApplyTransformation CompareTransformations FitTransformation RegisterPointClouds
  LandmarkReader TransformationMatrix TransformationReader TransformationWriter
  AlignmentMatrixReader AlignmentMatrixWriter)

if(PARAVIEW_USE_QT)
  set(icons UI_RESOURCES icons/TransformFit.qrc)
endif()

paraview_add_plugin(TransformFit
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES TransformFit::Filters TransformFit::Proxies
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/filters/vtk.module"
    "${CMAKE_CURRENT_SOURCE_DIR}/proxies/vtk.module"
  SERVER_MANAGER_XML ${xml}
  PYTHON_MODULES transformfit.py
  ${icons})
transformfit_keep_own_filters(TransformFit)
