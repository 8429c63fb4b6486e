cmake_minimum_required(VERSION 3.20)
project(Consumer LANGUAGES CXX)

find_package(TransformFit 1 REQUIRED)
add_executable(consumer Consumer.cpp)
target_link_libraries(consumer PRIVATE TransformFit::Core)

# Each header that a release has installed must compile by itself, under the same path.
file(STRINGS released_headers.txt headers)
set(units "")
foreach(header IN LISTS headers)
  string(MAKE_C_IDENTIFIER "${header}" name)
  file(CONFIGURE OUTPUT "${name}.cpp" CONTENT "#include <${header}>\n")
  list(APPEND units "${CMAKE_CURRENT_BINARY_DIR}/${name}.cpp")
endforeach()
add_library(released_headers OBJECT ${units})
target_link_libraries(released_headers PRIVATE TransformFit::Core)
target_precompile_headers(released_headers PRIVATE <Eigen/Core>)
