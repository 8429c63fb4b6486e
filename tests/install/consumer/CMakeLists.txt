cmake_minimum_required(VERSION 3.20)
project(Consumer LANGUAGES CXX)

find_package(TransformFit 1 REQUIRED)
add_executable(consumer Consumer.cpp)
target_link_libraries(consumer PRIVATE TransformFit::Core)
