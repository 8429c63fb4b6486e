# The release of each library that is built where the system lacks it: its address and its SHA-256.
set(release_boost https://archives.boost.io/release/1.83.0/source/boost_1_83_0.tar.bz2
  6478edfe2f3305127cffe8caf73ea0176c53769f4bf1585be237eb30798c3b8e)
set(release_eigen https://gitlab.com/libeigen/eigen/-/archive/3.4.0/eigen-3.4.0.tar.bz2
  b4c198460eba6f28d34894e3a5710998818515104d6e74e5cc331ce31e46e626)
set(release_fast_float https://github.com/fastfloat/fast_float/archive/refs/tags/v8.0.0.tar.gz
  f312f2dc34c61e665f4b132c0307d6f70ad9420185fa831911bc24408acf625d)
set(release_fmt https://github.com/fmtlib/fmt/archive/refs/tags/10.1.1.tar.gz
  78b8c0a72b1c35e4443a7e308df52498252d1cefc2b08c9a97bc9ee6cfe61f8b)
set(release_icu https://github.com/unicode-org/icu/releases/download/release-76-1/icu4c-76_1-src.tgz
  dfacb46bfe4747410472ce3e1144bf28a102feeaa4e3875bac9b4c6cf30f4f3e)
set(release_libzip https://github.com/nih-at/libzip/releases/download/v1.11.3/libzip-1.11.3.tar.xz
  9509d878ba788271c8b5abca9cfde1720f075335686237b7e9a9e7210fe67c1b)
set(release_zlib https://github.com/madler/zlib/releases/download/v1.3.1/zlib-1.3.1.tar.gz
  9a93b2b7dfdac77ceba5a558a580e74667dd6fede4585b91eefb60f03b72df23)

include(FetchContent)
if(POLICY CMP0135)
  cmake_policy(SET CMP0135 NEW) # Unpacked files count as new, so another release is rebuilt.
endif()

set(licences_file "${PROJECT_BINARY_DIR}/LibraryLicences.txt")
file(WRITE "${licences_file}" "")

# Sets `source` to the folder of a library's sources. They are downloaded unless
# TRANSFORMFIT_SOURCES has an archive or a folder whose name starts with the library's.
function(transformfit_fetch name)
  list(GET release_${name} 0 origin)
  list(GET release_${name} 1 hash)
  if(TRANSFORMFIT_SOURCES)
    file(GLOB origin "${TRANSFORMFIT_SOURCES}/${name}*")
    list(LENGTH origin count)
    if(NOT count EQUAL 1)
      list(GET release_${name} 0 address)
      message(FATAL_ERROR "${TRANSFORMFIT_SOURCES} has ${count} copies of ${name}. Put one there, "
        "under a name that starts with '${name}': ${address}, or its unpacked folder.")
    endif()
  endif()
  message(STATUS "Taking ${name} from ${origin}")
  set(source "${origin}")
  if(NOT IS_DIRECTORY "${origin}")
    FetchContent_Declare(${name} URL "${origin}" URL_HASH SHA256=${hash} SOURCE_SUBDIR not-built)
    FetchContent_MakeAvailable(${name})
    set(source "${${name}_SOURCE_DIR}")
  endif()
  set(source "${source}" PARENT_SCOPE)

  # Whoever passes the plugin on must pass these on with it.
  file(GLOB licences "${source}/LICENSE*" "${source}/COPYING.MPL2")
  file(READ "${licences_file}" noted)
  if(NOT noted MATCHES "==== ${name} ====")
    foreach(licence IN LISTS licences)
      file(READ "${licence}" text)
      file(APPEND "${licences_file}" "==== ${name} ====\n\n${text}\n")
    endforeach()
  endif()
endfunction()
