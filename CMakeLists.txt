cmake_minimum_required(VERSION 3.21)
# ParaView's SDK needs C as well.
project(TransformFit VERSION 1.2.0 LANGUAGES C CXX
  DESCRIPTION "ParaView filters that fit, judge and apply transformations between point sets")

option(TRANSFORMFIT_BUILD_PLUGIN "Build the ParaView plugin; off builds the core alone" ON)
option(TRANSFORMFIT_BUILD_TESTS "Build the tests, which need GoogleTest" OFF)
option(TRANSFORMFIT_WARNINGS_AS_ERRORS "Treat compiler warnings as errors" OFF)
option(TRANSFORMFIT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TRANSFORMFIT_FUZZ "Build the fuzzer of the parsers, which needs Clang" OFF)
option(TRANSFORMFIT_UNITY_BUILD "Compile many sources as one, in well under half the time" ON)
set(TRANSFORMFIT_TEST_DATA "" CACHE PATH "Public reference data; tests that need it skip if unset")

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_POSITION_INDEPENDENT_CODE ON)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)

include(GNUInstallDirs)
include(cmake/CompilerOptions.cmake)
include(cmake/Dependencies.cmake)

add_subdirectory(filters/core)
if(TRANSFORMFIT_BUILD_PLUGIN)
  include(cmake/Plugin.cmake)
elseif(TRANSFORMFIT_BUILD_TESTS)
  add_subdirectory(filters/io)
endif()
include(cmake/Install.cmake)

if(TRANSFORMFIT_BUILD_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
