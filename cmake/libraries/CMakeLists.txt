# The compiled libraries of the parsers, as the targets TransformFitIcu and TransformFitZip. In a
# folder of their own, their imported targets cannot meet those of ParaView.
set(BUILD_SHARED_LIBS OFF)
add_compile_options(-w) # Their warnings are not ours to mend.
if(NOT TRANSFORMFIT_FETCH_ALL)
  find_package(ICU QUIET COMPONENTS i18n uc data)
  # Debian's CMake files of libzip name programs that it packages apart.
  find_library(TRANSFORMFIT_zip_LIBRARY zip)
  find_path(TRANSFORMFIT_zip_INCLUDE_DIR zip.h)
  find_package(ZLIB QUIET) # for a static libzip
endif()

if(ICU_FOUND)
  add_library(TransformFitIcu INTERFACE)
  target_include_directories(TransformFitIcu SYSTEM INTERFACE ${ICU_INCLUDE_DIRS})
  target_link_libraries(TransformFitIcu INTERFACE ${ICU_LIBRARIES})
else()
  include(Icu.cmake)
endif()

add_library(TransformFitZip INTERFACE)
if(TRANSFORMFIT_zip_LIBRARY AND TRANSFORMFIT_zip_INCLUDE_DIR AND ZLIB_FOUND)
  target_include_directories(TransformFitZip SYSTEM INTERFACE "${TRANSFORMFIT_zip_INCLUDE_DIR}")
  target_link_libraries(TransformFitZip INTERFACE "${TRANSFORMFIT_zip_LIBRARY}" ${ZLIB_LIBRARIES})
else()
  include(Zip.cmake)
  target_include_directories(TransformFitZip SYSTEM INTERFACE "${source}/lib")
  target_link_libraries(TransformFitZip INTERFACE zip)
endif()
