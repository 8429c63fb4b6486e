if(MSVC)
  add_compile_options(/utf-8 /bigobj)
  add_compile_definitions(NOMINMAX)
endif()

# Warnings are set for each target, to keep them off the code that ParaView generates.
function(transformfit_enable_warnings target)
  if(MSVC)
    target_compile_options(${target} PRIVATE /W3)
  elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow
      $<$<BOOL:${TRANSFORMFIT_WARNINGS_AS_ERRORS}>:-Werror>)
  endif()
endfunction()

# Most of the time of a build goes into parsing Eigen and VTK and instantiating the same templates,
# once for each file. So the sources of a target are compiled together, in one unit for each pattern
# of their paths and one for the rest. Beyond some 10,000 lines a unit gains nothing, and GCC takes
# over 2 GB. Units start in the order of the patterns: put the slowest first, or it ends on one core.
function(transformfit_compile_together target)
  set_target_properties(${target} PROPERTIES
    UNITY_BUILD ${TRANSFORMFIT_UNITY_BUILD} UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  set(ordered ${sources})
  list(FILTER ordered EXCLUDE REGEX "\\.(cpp|cxx)$")
  list(FILTER sources INCLUDE REGEX "\\.(cpp|cxx)$")
  set(unit 0)
  foreach(pattern IN LISTS ARGN ITEMS ".")
    set(members ${sources})
    list(FILTER members INCLUDE REGEX "${pattern}")
    list(FILTER sources EXCLUDE REGEX "${pattern}")
    set_source_files_properties(${members} PROPERTIES UNITY_GROUP ${unit})
    list(APPEND ordered ${members})
    math(EXPR unit "${unit} + 1")
  endforeach()
  set_property(TARGET ${target} PROPERTY SOURCES ${ordered})
endfunction()

# These let loops vectorise without changing a value: no -ffast-math, since NaN has a meaning here.
function(transformfit_enable_vector_loops target)
  if(MSVC)
    target_compile_options(${target} PRIVATE /fp:precise /wd4068) # It passes over the pragmas.
  elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
    target_compile_options(${target} PRIVATE
      -fopenmp-simd -fno-math-errno -fno-trapping-math -ffp-contract=off)
  endif()
endfunction()

if((TRANSFORMFIT_SANITIZE OR TRANSFORMFIT_FUZZ) AND MSVC)
  message(FATAL_ERROR "TRANSFORMFIT_SANITIZE and TRANSFORMFIT_FUZZ need GCC or Clang.")
endif()

if(TRANSFORMFIT_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  # These check every access in Eigen's templates, for faults that ASan or a crash shows anyway.
  add_compile_options(-fno-sanitize=alignment,null,object-size,pointer-overflow,vptr)
  add_link_options(-fsanitize=address,undefined)
endif()

if(TRANSFORMFIT_FUZZ)
  # Instrumented loops cannot be vectorised, which Clang would report.
  add_compile_options(-fsanitize=fuzzer-no-link -Wno-pass-failed)
endif()
