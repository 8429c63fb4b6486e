include(cmake/ParaViewVersions.cmake)

# Naming components keeps ParaView from asking for HDF5, GDAL and the rest of what it was built with.
if(NOT TRANSFORMFIT_WHOLE_SDK)
  set(components COMPONENTS RemotingServerManager RemotingViews VTKExtensionsIOCore
    OPTIONAL_COMPONENTS pqComponents)
endif()
find_package(ParaView REQUIRED ${components})
if(ParaView_VERSION VERSION_LESS 5.11)
  message(FATAL_ERROR "ParaView 5.11 or later is needed, but ${ParaView_DIR} has ${ParaView_VERSION}.")
endif()

if(PARAVIEW_USE_MPI)
  find_package(MPI REQUIRED COMPONENTS C) # Its targets name MPI, but it does not look for it.
endif()

if(TARGET ParaView::pqComponents) # The same holds for parts of Qt.
  transformfit_find_qt(OpenGL Widgets)
  transformfit_forget_private_dependencies()
endif()

transformfit_find_hdf5(has_hdf5)
add_subdirectory(filters/io)

set(BUILD_SHARED_LIBS ON)
paraview_plugin_scan(
  PLUGIN_FILES "${PROJECT_SOURCE_DIR}/plugin/paraview.plugin"
  PROVIDES_PLUGINS plugins
  ENABLE_BY_DEFAULT ON
  HIDE_PLUGINS_FROM_CACHE ON)
paraview_plugin_build(
  PLUGINS ${plugins}
  LIBRARY_SUBDIRECTORY "${PARAVIEW_PLUGIN_SUBDIR}"
  INSTALL_HEADERS OFF)
