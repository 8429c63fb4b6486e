# Warnings are set for each target, to keep them off the code that ParaView generates.
function(transformfit_enable_warnings target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wshadow)
  if(TRANSFORMFIT_WARNINGS_AS_ERRORS)
    target_compile_options(${target} PRIVATE -Werror)
  endif()
endfunction()

if(TRANSFORMFIT_SANITIZE)
  add_compile_options(-O1 -g1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

if(TRANSFORMFIT_FUZZ)
  add_compile_options(-fsanitize=fuzzer-no-link)
endif()
