# Where the SDKs of the supported ParaView versions differ. Include it before find_package.

# Debian's 5.13 and 6.1 name their Python modules without the interpreter's suffix, and CMake stops
# when it checks that those files exist. The plugin links none of them, so they leave that check.
macro(transformfit_pass_over_python_modules variable access)
  if("${access}" STREQUAL "MODIFIED_ACCESS")
    list(FILTER ${variable} EXCLUDE REGEX "::vtk.*Python$")
  endif()
endmacro()
variable_watch(_cmake_import_check_targets transformfit_pass_over_python_modules)

# ParaView 6.1 generates a call that runs a plugin's Python modules in search of filters, and puts
# what it finds in the place of the plugin's own. Ours has none, so a copy without the call is built.
function(transformfit_keep_own_filters plugin)
  set(generated "${CMAKE_CURRENT_BINARY_DIR}/${plugin}Plugin.cxx")
  set(mended "${CMAKE_CURRENT_BINARY_DIR}/${plugin}PluginMended.cxx")
  set(call "vtkPVPythonAlgorithmPlugin::InitializeFromStringAndGetXMLs\\([^)]*\\)")
  file(READ "${generated}" text)
  if(text MATCHES "${call}")
    string(REGEX REPLACE "${call}" "" text "${text}")
    file(CONFIGURE OUTPUT "${mended}" CONTENT "@text@" @ONLY)
    set_source_files_properties("${generated}" PROPERTIES HEADER_FILE_ONLY ON)
    target_sources(${plugin} PRIVATE "${mended}")
  endif()
endfunction()

# ParaView 5.11 does not say which Qt it was built with, so ask which one it has found.
macro(transformfit_find_qt)
  if(TARGET Qt6::Core)
    find_package(Qt6 REQUIRED COMPONENTS ${ARGN} OpenGLWidgets)
  else()
    find_package(Qt5 REQUIRED COMPONENTS ${ARGN})
  endif()
endmacro()

# ParaView makes a plugin's help with the xmlpatterns of Qt 5, or else with xsltproc.
function(transformfit_find_help_tool result)
  if(TARGET Qt6::Core)
    set(name xsltproc)
  else()
    set(name xmlpatterns)
  endif()
  find_program(tool NAMES ${name}-qt5 ${name} NO_CACHE
    HINTS "${Qt5_DIR}/../../../bin" "${Qt5_DIR}/../../../libexec/qt5/bin")
  if(NOT tool)
    message(WARNING "${name} is missing, so the plugin is built without its pages in ParaView's "
      "help. The tooltips remain. Install ${name} to have them.")
  endif()
  set(${result} "${tool}" PARENT_SCOPE)
endfunction()

# CMake follows the private dependencies of ParaView's Qt libraries as far as HDF5 and NetCDF, and
# wants their development files. A plugin resolves none of their symbols, so it can do without.
function(transformfit_forget_private_dependencies)
  get_directory_property(targets IMPORTED_TARGETS)
  list(FILTER targets INCLUDE REGEX "^(ParaView|VTK)::")
  foreach(target IN LISTS targets)
    get_target_property(configurations ${target} IMPORTED_CONFIGURATIONS)
    if(configurations)
      foreach(configuration IN LISTS configurations)
        set_property(TARGET ${target} PROPERTY IMPORTED_LINK_DEPENDENT_LIBRARIES_${configuration})
      endforeach()
    endif()
  endforeach()
endfunction()

# On Debian 13, FindHDF5 misses parts of it.
function(transformfit_import_debian_hdf5 part library)
  if(TARGET hdf5::${part})
    return()
  endif()
  find_path(TRANSFORMFIT_HDF5_HEADERS hdf5_hl.h PATH_SUFFIXES hdf5/openmpi)
  find_library(TRANSFORMFIT_${library} ${library})
  if(TRANSFORMFIT_HDF5_HEADERS AND TRANSFORMFIT_${library})
    add_library(hdf5::${part} INTERFACE IMPORTED)
    target_include_directories(hdf5::${part} INTERFACE "${TRANSFORMFIT_HDF5_HEADERS}")
    target_link_libraries(hdf5::${part} INTERFACE "${TRANSFORMFIT_${library}}")
  endif()
endfunction()

# VTK::hdf5 is ParaView's own copy, or a stand-in for the system's, whose headers may be missing.
set(HDF5_PREFER_PARALLEL ON) # as Debian's ParaView has it
macro(transformfit_find_hdf5 result)
  set(${result} OFF)
  if(TARGET VTK::hdf5)
    get_target_property(hdf5_libraries VTK::hdf5 INTERFACE_LINK_LIBRARIES)
    if("hdf5::hdf5" IN_LIST hdf5_libraries AND NOT TARGET hdf5::hdf5)
      find_package(HDF5 QUIET COMPONENTS C HL)
    endif()
    if("hdf5::hdf5" IN_LIST hdf5_libraries)
      transformfit_import_debian_hdf5(hdf5 hdf5_openmpi)
      transformfit_import_debian_hdf5(hdf5_hl hdf5_openmpi_hl)
    endif()
    if(TARGET hdf5::hdf5_hl OR NOT "hdf5::hdf5" IN_LIST hdf5_libraries)
      set(${result} ON)
    endif()
  endif()
endmacro()
