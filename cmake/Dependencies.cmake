# Each library is the system's if there is one, and else a pinned release that is linked statically.
include(cmake/Releases.cmake)

if(NOT TRANSFORMFIT_FETCH_ALL)
  find_package(Eigen3 QUIET NO_MODULE) # Asked for a version, it would refuse any other major one.
endif()
if(NOT Eigen3_FOUND)
  transformfit_fetch(eigen)
  add_library(Eigen3::Eigen INTERFACE IMPORTED)
  target_include_directories(Eigen3::Eigen INTERFACE "${source}")
elseif(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen 3.4 or later is needed, but ${Eigen3_DIR} has ${Eigen3_VERSION}. "
    "Name a newer one in Eigen3_DIR, or set TRANSFORMFIT_FETCH_ALL.")
endif()

# Finds each library's headers by one of them, so that an unpacked download serves as well as a
# package, with any compiler.
function(transformfit_use_headers target)
  foreach(header IN LISTS ARGN)
    string(REGEX MATCH "^[^/]+" library "${header}")
    set(folder "")
    if(NOT TRANSFORMFIT_FETCH_ALL)
      find_path(TRANSFORMFIT_${library}_INCLUDE_DIR "${header}" DOC "The folder with ${header}")
      set(folder "${TRANSFORMFIT_${library}_INCLUDE_DIR}")
    endif()
    if(NOT folder)
      transformfit_fetch(${library})
      set(folder "${source}")
      if(EXISTS "${source}/include/${header}")
        set(folder "${source}/include")
      endif()
    endif()
    target_include_directories(${target} SYSTEM PRIVATE "${folder}")
  endforeach()
endfunction()

if(TRANSFORMFIT_BUILD_PLUGIN OR TRANSFORMFIT_BUILD_TESTS)
  add_subdirectory(cmake/libraries EXCLUDE_FROM_ALL)
endif()
