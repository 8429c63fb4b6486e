# libzip with Deflate alone, which is all that a workbook uses.
transformfit_fetch(zlib)
file(GLOB sources "${source}/*.c")
list(FILTER sources EXCLUDE REGEX "/gz[a-z]*\\.c$")
add_library(TransformFitZlib STATIC ${sources})
target_include_directories(TransformFitZlib SYSTEM PUBLIC "${source}")

# libzip's own search then ends at this one.
set(ZLIB_INCLUDE_DIR "${source}")
set(ZLIB_LIBRARY TransformFitZlib)
if(NOT TARGET ZLIB::ZLIB)
  add_library(ZLIB::ZLIB ALIAS TransformFitZlib)
endif()

transformfit_fetch(libzip)
set(CMAKE_POLICY_DEFAULT_CMP0077 NEW) # Its options yield to variables.
foreach(option IN ITEMS LIBZIP_DO_INSTALL BUILD_DOC BUILD_EXAMPLES BUILD_OSSFUZZ BUILD_REGRESS
    BUILD_TOOLS ENABLE_BZIP2 ENABLE_COMMONCRYPTO ENABLE_GNUTLS ENABLE_LZMA ENABLE_MBEDTLS
    ENABLE_OPENSSL ENABLE_WINDOWS_CRYPTO ENABLE_ZSTD)
  set(${option} OFF)
endforeach()
add_subdirectory("${source}" libzip)
