include("${PROJECT_SOURCE_DIR}/cmake/ProxyXml.cmake")
transformfit_assemble_xml(xml
  AlignByPicking AlignShapes AlignToAxes AnnotateFit ApplyTransformation CompareTransformations
  ComposeTransformations DrawTransformations FitTransformation FitWarp MarkDatums MeasureDeviation
  RegisterPointClouds RegisterScans RemoveRigidMotion ShowResiduals Internal Pictures
  LandmarkReader TransformationMatrix TransformationReader TransformationWriter
  AlignmentMatrixReader AlignmentMatrixWriter FitTableWriter LandmarkWriter WorldFileWriter)

set(help XML_DOCUMENTATION OFF)
if(PARAVIEW_USE_QT)
  transformfit_find_help_tool(help_tool)
  if(help_tool)
    set(help DOCUMENTATION_DIR "${CMAKE_CURRENT_SOURCE_DIR}/help")
  endif()
  include(panels/Panels.cmake)
  set(user_interface UI_RESOURCES icons/TransformFit.qrc
    UI_INTERFACES ${panel_interfaces} SOURCES ${panel_sources})
endif()

set(python_modules __init__ _buttons _fitting _html _inputs _outputs _pictures _pipeline _report
  _saving _snapshots)
list(TRANSFORM python_modules REPLACE ".+" "transformfit/\\0.py")

paraview_add_plugin(TransformFit
  VERSION "${PROJECT_VERSION}"
  REQUIRED_ON_SERVER
  REQUIRED_ON_CLIENT
  MODULES TransformFit::Filters TransformFit::Proxies
  MODULE_FILES
    "${PROJECT_SOURCE_DIR}/filters/vtk.module"
    "${CMAKE_CURRENT_SOURCE_DIR}/proxies/vtk.module"
  SERVER_MANAGER_XML ${xml}
  ${help}
  PYTHON_MODULES ${python_modules}
  ${user_interface})
transformfit_keep_own_filters(TransformFit)
if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  set(exports "${CMAKE_CURRENT_SOURCE_DIR}/Exports.map")
  set_property(TARGET TransformFit APPEND PROPERTY LINK_DEPENDS "${exports}")
  target_link_options(TransformFit PRIVATE "LINKER:--version-script=${exports}" LINKER:--as-needed)
endif()
# ParaView's client-server wrappers, of which there is one for each class.
foreach(wrappers IN ITEMS TransformFitFiltersCS TransformFitProxiesCS)
  if(TARGET ${wrappers})
    transformfit_compile_together(${wrappers})
  endif()
endforeach()

if(PARAVIEW_USE_QT)
  target_include_directories(TransformFit PRIVATE panels panels/picking proxies)
  transformfit_build_panels(TransformFit)
  target_link_libraries(TransformFit PRIVATE TransformFitParsers TransformFit::Filters
    TransformFit::Proxies ParaView::pqComponents ParaView::RemotingSettings ParaView::RemotingViews VTK::GUISupportQt)
  if(TARGET VTK::PythonInterpreter)
    target_link_libraries(TransformFit PRIVATE VTK::PythonInterpreter)
    target_compile_definitions(TransformFit PRIVATE TRANSFORMFIT_HAS_PYTHON)
  endif()
endif()
