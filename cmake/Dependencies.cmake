# Asked for a version, Eigen would refuse any other major one.
find_package(Eigen3 REQUIRED NO_MODULE)
if(Eigen3_VERSION VERSION_LESS 3.4)
  message(FATAL_ERROR "Eigen 3.4 or later is needed, but ${Eigen3_DIR} has ${Eigen3_VERSION}.")
endif()

# Finds each library's headers by one of them, so that an unpacked download serves as well as a
# package, with any compiler.
function(transformfit_use_headers target)
  foreach(header IN LISTS ARGN)
    string(REGEX MATCH "^[^/.]+" library "${header}")
    find_path(TRANSFORMFIT_${library}_INCLUDE_DIR "${header}" REQUIRED
      DOC "The folder that holds ${header}")
    target_include_directories(${target} SYSTEM PRIVATE "${TRANSFORMFIT_${library}_INCLUDE_DIR}")
  endforeach()
endfunction()
