include(CMakePackageConfigHelpers)

set(config_folder "${CMAKE_INSTALL_LIBDIR}/cmake/TransformFit")
install(TARGETS TransformFitCore EXPORT TransformFitTargets)

# The headers of the API, and those that they include.
set(pending core/Compare.h core/Fit.h core/FitWarp.h core/Register.h core/Summary.h)
set(installed "")
while(pending)
  list(POP_FRONT pending header)
  if(NOT header IN_LIST installed)
    list(APPEND installed "${header}")
    set(file "${PROJECT_SOURCE_DIR}/filters/${header}")
    cmake_path(GET header PARENT_PATH folder)
    install(FILES "${file}" DESTINATION "${CMAKE_INSTALL_INCLUDEDIR}/TransformFit/${folder}")
    set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS "${file}")
    file(STRINGS "${file}" included REGEX "^#include \"")
    list(TRANSFORM included REPLACE "^#include \"(.*)\".*" "\\1")
    list(APPEND pending ${included})
  endif()
endwhile()

install(EXPORT TransformFitTargets NAMESPACE TransformFit:: DESTINATION "${config_folder}")
write_basic_package_version_file(TransformFitConfigVersion.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/TransformFitConfig.cmake "${PROJECT_BINARY_DIR}/TransformFitConfigVersion.cmake"
  DESTINATION "${config_folder}")

if(NOT TRANSFORMFIT_BUILD_PLUGIN)
  return()
endif()

# ParaView's own rules would also install the static libraries that are already inside the plugin.
set_property(DIRECTORY plugin PROPERTY EXCLUDE_FROM_ALL TRUE)
set_property(TARGET TransformFit PROPERTY EXCLUDE_FROM_ALL FALSE)

# The one folder from which ParaView loads plugins unasked is "plugins" beside its executable.
if(WIN32)
  install(TARGETS TransformFit
    RUNTIME DESTINATION "${CMAKE_INSTALL_BINDIR}/plugins"
    LIBRARY DESTINATION "${CMAKE_INSTALL_BINDIR}/plugins")
else()
  set(plugin_folder "${CMAKE_INSTALL_LIBDIR}/${PARAVIEW_PLUGIN_SUBDIR}/TransformFit")
  install(TARGETS TransformFit LIBRARY DESTINATION "${plugin_folder}")
  install(CODE "
    set(folder \"\$ENV{DESTDIR}\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_BINDIR}/plugins\")
    set(name \"$<TARGET_FILE_NAME:TransformFit>\")
    file(MAKE_DIRECTORY \"\${folder}\")
    file(CREATE_LINK \"../../${plugin_folder}/\${name}\" \"\${folder}/\${name}\" SYMBOLIC)
    list(APPEND CMAKE_INSTALL_MANIFEST_FILES
      \"\${CMAKE_INSTALL_PREFIX}/${CMAKE_INSTALL_BINDIR}/plugins/\${name}\")")
endif()

install(FILES README.md TYPE DOC)
install(DIRECTORY docs examples TYPE DOC PATTERN __pycache__ EXCLUDE)

find_program(dpkg_PROGRAM dpkg)
set(CPACK_GENERATOR TGZ)
if(dpkg_PROGRAM)
  list(APPEND CPACK_GENERATOR DEB)
endif()
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "TransformFit maintainers")
set(CPACK_PACKAGE_DESCRIPTION "Fits 2D and 3D transformations to landmarks with their uncertainty,
compares models, registers point clouds, and reads common landmark files.")
set(CPACK_PACKAGE_FILE_NAME
  "TransformFit-${PROJECT_VERSION}-paraview${ParaView_VERSION}-${CMAKE_SYSTEM_PROCESSOR}")
set(CPACK_DEBIAN_PACKAGE_NAME paraview-transformfit)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# A plugin loads only in the minor version that it was built against.
math(EXPR next_minor "${ParaView_VERSION_MINOR} + 1")
set(CPACK_DEBIAN_PACKAGE_DEPENDS "paraview (>= ${ParaView_VERSION}), \
paraview (<< ${ParaView_VERSION_MAJOR}.${next_minor}~), python3-paraview, python3-numpy")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS libeigen3-dev)
include(CPack)
