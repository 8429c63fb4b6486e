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
  add_link_options(-fsanitize=address,undefined)
endif()

if(TRANSFORMFIT_FUZZ)
  # Instrumented loops cannot be vectorised, which Clang would report.
  add_compile_options(-fsanitize=fuzzer-no-link -Wno-pass-failed)
endif()
